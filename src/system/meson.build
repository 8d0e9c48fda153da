# All that we use beyond POSIX.1-2008 is looked for here. Each name has a test statement; where that
# links, found.h defines HAVE_NAME, and elsewhere libc.h or calls.h has a fallback.
extensions = {
  'd_type': ['dirent.h', 'struct dirent entry = {0}; return entry.d_type == DT_REG;'],
  'f_setpipe_sz': ['fcntl.h', 'return fcntl(1, F_SETPIPE_SZ, 1);'],
  'madv_hugepage': ['sys/mman.h', 'return madvise(v, 1, MADV_HUGEPAGE);'],
  'map_populate': ['sys/mman.h', 'return MAP_POPULATE;'],
  'memmem': ['string.h', 'return !(&memmem)(*v, 1, *v, 1);'],
  'mempcpy': ['string.h', 'return !(&mempcpy)(v[0], v[1], 1);'],
  'memrchr': ['string.h', 'return !(&memrchr)(*v, 0, 1);'],
  'o_tmpfile': ['fcntl.h', 'return O_TMPFILE;'],
  # The BSDs and macOS have one of this name with its arguments in another order.
  'qsort_r': ['stdlib.h', '''typedef int order(const void *, const void *, void *);
      return _Generic(&qsort_r, void (*)(void *, size_t, size_t, order *, void *): 0);'''],
  'sched_getaffinity': ['sched.h', 'cpu_set_t s; return sched_getaffinity(0, 1, &s) + CPU_COUNT(&s);'],
  'st_mtim': ['sys/stat.h', 'struct stat status = {0}; return !status.st_mtim.tv_nsec;'],
  'st_mtimespec': ['sys/stat.h', 'struct stat status = {0}; return !status.st_mtimespec.tv_nsec;'],
  'strcasestr': ['string.h', 'return !(&strcasestr)(*v, *v);'],
  'strsep': ['string.h', 'return !(&strsep)(v, *v);'],
  'xlocale_h': ['xlocale.h', 'return !uselocale(0);'],
}

found = configuration_data()
foreach name, probe : get_option('posix_only') ? {} : extensions
  code = '#include <@0@>\nint main(int c, char **v) { (void)c, (void)v; @1@ }'.format(probe[0], probe[1])
  if cc.links(code, args: '-D_GNU_SOURCE', name: name)
    found.set('HAVE_' + name.to_upper(), 1) # as Python.h defines the names that it shares
  endif
endforeach
if get_option('posix_only')
  found.set('HAVE_ST_MTIM', true) # which is POSIX, though macOS lacks it
endif
configure_file(output: 'found.h', configuration: found)

dl = cc.has_function('dlopen') ? [] : cc.find_library('dl')
