#include "program/input/read/faults.h"

#include <errno.h>
#include <sys/types.h>

#include "support/check.h"

static size_t allocations, failing_allocation, readable = SIZE_MAX;
static bool short_reads, interrupted;

static bool allocation_fails(void)
{
    return ++allocations == failing_allocation;
}

/* The linker's --wrap gives these their names. */
void *real_malloc(size_t size) __asm__("__real_malloc");
void *real_realloc(void *block, size_t size) __asm__("__real_realloc");
ssize_t real_read(int descriptor, void *buffer, size_t size) __asm__("__real_read");
void *faulty_malloc(size_t size) __asm__("__wrap_malloc");
void *faulty_calloc(size_t count, size_t size) __asm__("__wrap_calloc");
void *faulty_realloc(void *block, size_t size) __asm__("__wrap_realloc");
ssize_t faulty_read(int descriptor, void *buffer, size_t size) __asm__("__wrap_read");

void *faulty_malloc(size_t size)
{
    return allocation_fails() ? NULL : real_malloc(size);
}

void *faulty_calloc(size_t count, size_t size)
{
    return allocation_fails() ? NULL : real_calloc(count, size);
}

void *faulty_realloc(void *block, size_t size)
{
    return allocation_fails() ? NULL : real_realloc(block, size);
}

ssize_t faulty_read(int descriptor, void *buffer, size_t size)
{
    interrupted = short_reads && !interrupted;
    if (interrupted || readable == 0) {
        errno = interrupted ? EINTR : EIO;
        return -1;
    }
    size = short_reads ? 1 : size;
    ssize_t count = real_read(descriptor, buffer, size < readable ? size : readable);
    if (count > 0 && readable != SIZE_MAX)
        readable -= (size_t)count;
    return count;
}

void fail_reader_allocation(size_t number)
{
    allocations = 0;
    failing_allocation = number;
}

bool reader_allocation_failed(void)
{
    bool failed = allocations >= failing_allocation;
    failing_allocation = 0;
    return failed;
}

size_t fail_each_malloc(bool attempt(void *context, input_error *error), void *context)
{
    for (size_t failing = 1;; failing++) {
        input_error error;
        fail_reader_allocation(failing);
        bool succeeded = attempt(context, &error);
        assert_int_equal(succeeded, !reader_allocation_failed());
        if (succeeded)
            return failing - 1;
        assert_int_equal(error.number, ENOMEM);
    }
}

void make_reads_short(bool on)
{
    short_reads = on;
}

void fail_reads_after(size_t bytes)
{
    readable = bytes;
}
