"""Only src/system goes beyond what every POSIX system has.

A build with -Dposix_only=true fails on any function that glibc does not count as POSIX. This finds
what that build cannot: what glibc shows regardless, and the parts of POSIX that macOS lacks.
"""

import re
import unittest

from support.command import ROOT

BARRED = re.compile(r"""
    <(?:linux/\w+|asm/\w+|endian|byteswap|malloc|alloca|error|features|threads|stdio_ext|uchar
       |sys/(?:auxv|epoll|eventfd|inotify|prctl|sendfile|signalfd|statfs|syscall|sysinfo|sysmacros
              |timerfd|vfs|xattr))\.h>
  | \b(?:_GNU_SOURCE|_DEFAULT_SOURCE|__linux__|__GLIBC__|__APPLE__
       |st_[acm]tim(?:espec)?|d_type|O_TMPFILE|O_PATH|MAP_POPULATE|MADV_\w+|F_[GS]ETPIPE_SZ
       |_SC_(?:NPROCESSORS|LEVEL|PHYS|AVPHYS)\w+|CLOCK_\w+_(?:COARSE|RAW)
       |sched_[gs]etaffinity|pipe2|posix_fadvise|posix_fallocate|fdatasync|clock_nanosleep
       |timer_create|sem_init|sem_timedwait|pthread_(?:barrier|spin)_\w+|pthread_mutex_timedlock
       |pthread_condattr_setclock)\b""", re.VERBOSE)
LIBC = (ROOT / "src/system/libc.h").read_text()
FROM_LIBC = re.compile(r"\b(?:newlocale|uselocale|%s)\b"
                       % "|".join(re.findall(r"#define (\w+) fallback_", LIBC)))


def faults(source):
    code = re.sub(r'/\*.*?\*/|//[^\n]*|\'(?:\\.|[^\'\\])+\'|"(?:\\.|[^"\\\n])*"', " ", source,
                  flags=re.DOTALL)
    has_libc = '#include "system/libc.h"' in source
    return BARRED.findall(code) + ([] if has_libc else FROM_LIBC.findall(code))


class Portable(unittest.TestCase):
    def test_no_other_source_goes_beyond(self):
        sources = [path for folder in ("src", "include", "examples")
                   for path in (ROOT / folder).rglob("*.[ch]") if path.parent.name != "system"]
        self.assertGreater(len(sources), 100)
        found = {str(path.relative_to(ROOT)): faults(path.read_text("utf-8")) for path in sources}
        self.assertEqual({name: uses for name, uses in found.items() if uses}, {},
                         "include system/libc.h, or add what is needed to src/system")

    def test_a_new_use_is_noticed(self):
        self.assertEqual(faults("#include <endian.h>\nf('\"', s.st_mtim, memrchr(a, '\"', n));"),
                         ["<endian.h>", "st_mtim", "memrchr"])
        self.assertEqual(faults('#include "system/libc.h"\nmemrchr("pipe2"); /* O_PATH */'), [])
