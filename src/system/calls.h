/* What we ask of the operating system beyond POSIX. Where a call is missing the results are the
 * same, and may come more slowly. */
#ifndef SYSTEM_CALLS_H
#define SYSTEM_CALLS_H

#include <dirent.h>
#include <fcntl.h>
#include <sched.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "system/found.h"

#ifdef HAVE_MADV_HUGEPAGE
enum { SYSTEM_HAS_HUGE_PAGES = true };
#else
enum { SYSTEM_HAS_HUGE_PAGES = false };
#endif

/* Asks that the pages which the block touches be huge ones. */
static inline void system_use_huge_pages(void *block, size_t size)
{
#ifdef HAVE_MADV_HUGEPAGE
    size_t lead = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
    (void)madvise((char *)block - lead, lead + size, MADV_HUGEPAGE);
#else
    (void)block, (void)size;
#endif
}

/* Maps a file for reading all of it, which is cheaper in one call than in a fault for each page.
 * Fails as mmap does. */
static inline void *system_map_whole(int descriptor, size_t size)
{
#ifdef HAVE_MAP_POPULATE
    return mmap(NULL, size, PROT_READ, MAP_PRIVATE | MAP_POPULATE, descriptor, 0);
#else
    void *block = mmap(NULL, size, PROT_READ, MAP_PRIVATE, descriptor, 0);
    if (block != MAP_FAILED)
        (void)posix_madvise(block, size, POSIX_MADV_WILLNEED);
    return block;
#endif
}

/* A wider pipe saves most switches between its writer and its reader. All else is left as it is. */
static inline void system_widen_pipe(int descriptor)
{
#ifdef HAVE_F_SETPIPE_SZ
    enum { PIPE_ROOM = 1 << 20 }; /* the most that Linux gives by default; it starts at 64 KiB */
    (void)fcntl(descriptor, F_SETPIPE_SZ, PIPE_ROOM);
#else
    (void)descriptor;
#endif
}

/* How many cores this process may run on. Less than 1 if that is not known. */
static inline long system_cores(void)
{
#ifdef HAVE_SCHED_GETAFFINITY
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return CPU_COUNT(&allowed);
#endif
#ifdef _SC_NPROCESSORS_ONLN
    return sysconf(_SC_NPROCESSORS_ONLN);
#else
    return 0;
#endif
}

/* When a file's content was last written, which its owner can set, and when anything about it last
 * changed, which no one can. */
typedef struct {
    struct timespec written, changed;
} file_times;

static inline file_times system_file_times(const struct stat *status)
{
#if defined(HAVE_ST_MTIM)
    return (file_times){status->st_mtim, status->st_ctim};
#elif defined(HAVE_ST_MTIMESPEC)
    return (file_times){status->st_mtimespec, status->st_ctimespec};
#else
    return (file_times){{.tv_sec = status->st_mtime}, {.tv_sec = status->st_ctime}};
#endif
}

/* True if a folder's entry says that it is a regular file, which saves asking. */
static inline bool system_known_regular(const struct dirent *entry)
{
#ifdef HAVE_D_TYPE
    return entry->d_type == DT_REG;
#else
    (void)entry;
    return false;
#endif
}

/* Opens a new file in the folder, for writing, that has no name until system_name_file gives it
 * one. Returns -1 where there are none: not every file system has them, and naming needs /proc. */
static inline int system_open_unnamed(const char *folder, mode_t mode)
{
#ifdef HAVE_O_TMPFILE
    if (access("/proc/self/fd", X_OK) == 0)
        return open(folder, O_WRONLY | O_TMPFILE | O_CLOEXEC, mode);
#else
    (void)folder, (void)mode;
#endif
    return -1;
}

/* On failure errno has the cause. */
static inline bool system_name_file(int unnamed, const char *name)
{
    char handle[32];
    snprintf(handle, sizeof handle, "/proc/self/fd/%d", unnamed);
    return linkat(AT_FDCWD, handle, AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
}

#endif
