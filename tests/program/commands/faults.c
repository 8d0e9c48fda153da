/* Linked between the program and the C library, to make calls fail. $FAULT is "KIND N": the Nth
 * call of that kind goes wrong, and the file "struck" is made to say so.
 *
 *   memory   an allocation, a mapping or a new thread is refused
 *   read     that read and all later ones give EIO
 *   write    that write, sync or rename and all later ones give ENOSPC; messages still pass
 *   kill     the program is killed in that write, sync or rename
 *   stutter  from then on, reads and writes are short, and every third is interrupted
 */
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

/* The linker sends the program's calls of NAME to faulty_NAME, and real_NAME to the C library. */
#define WRAP(type, name, ...)                                                                      \
    type real_##name(__VA_ARGS__) __asm__("__real_" #name);                                        \
    type faulty_##name(__VA_ARGS__) __asm__("__wrap_" #name);                                      \
    type faulty_##name(__VA_ARGS__)

static atomic_long calls;
static atomic_bool exiting;

/* gcov writes its counts after this, and does not survive a failed allocation. */
__attribute__((destructor)) static void spare_the_exit(void)
{
    exiting = true;
}

/* How many calls of the kind ago the fault struck: 0 for this one, and negative if it has not. */
static long since_fault(const char *kind)
{
    const char *fault = getenv("FAULT");
    if (exiting || !fault || strncmp(fault, kind, strlen(kind)) != 0)
        return -1;
    long since = ++calls - strtol(fault + strlen(kind), NULL, 10);
    if (since == 0)
        close(creat("struck", 0600));
    return since;
}

static bool fail_with(int number)
{
    errno = number;
    return true;
}

static bool no_memory(void)
{
    return since_fault("memory") == 0 && fail_with(ENOMEM);
}

static bool interrupted(size_t *length)
{
    long since = since_fault("stutter");
    size_t most = (size_t)(since * since % 613 + 1);
    if (since >= 0 && *length > most)
        *length = most;
    return since >= 0 && since % 3 == 1 && fail_with(EINTR);
}

static bool read_fails(size_t *length)
{
    return interrupted(length) || (since_fault("read") >= 0 && fail_with(EIO));
}

static bool write_fails(void)
{
    if (since_fault("kill") == 0)
        raise(SIGKILL);
    return since_fault("write") >= 0 && fail_with(ENOSPC);
}

WRAP(void *, malloc, size_t size)
{
    return no_memory() ? NULL : real_malloc(size);
}

WRAP(void *, calloc, size_t count, size_t size)
{
    return no_memory() ? NULL : real_calloc(count, size);
}

WRAP(void *, realloc, void *block, size_t size)
{
    return no_memory() ? NULL : real_realloc(block, size);
}

WRAP(void *, aligned_alloc, size_t alignment, size_t size)
{
    return no_memory() ? NULL : real_aligned_alloc(alignment, size);
}

WRAP(int, posix_memalign, void **block, size_t alignment, size_t size)
{
    return no_memory() ? ENOMEM : real_posix_memalign(block, alignment, size);
}

WRAP(char *, strdup, const char *text)
{
    return no_memory() ? NULL : real_strdup(text);
}

WRAP(void *, mmap64, void *place, size_t size, int access, int flags, int file, off_t offset)
{
    return no_memory() ? MAP_FAILED : real_mmap64(place, size, access, flags, file, offset);
}

WRAP(int, pthread_create, pthread_t *thread, const pthread_attr_t *how, void *run(void *),
     void *context)
{
    return no_memory() ? EAGAIN : real_pthread_create(thread, how, run, context);
}

WRAP(ssize_t, read, int file, void *bytes, size_t length)
{
    return read_fails(&length) ? -1 : real_read(file, bytes, length);
}

WRAP(ssize_t, pread64, int file, void *bytes, size_t length, off_t offset)
{
    return read_fails(&length) ? -1 : real_pread64(file, bytes, length, offset);
}

WRAP(ssize_t, write, int file, const void *bytes, size_t length)
{
    bool fails = interrupted(&length) || (file != STDERR_FILENO && write_fails());
    return fails ? -1 : real_write(file, bytes, length);
}

WRAP(int, fsync, int file)
{
    return write_fails() ? -1 : real_fsync(file);
}

WRAP(int, rename, const char *from, const char *to)
{
    return write_fails() ? -1 : real_rename(from, to);
}
