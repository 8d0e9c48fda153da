/* Linked into a second copy of the extension with --wrap. Tests reach the counters by ctypes. */
#include <errno.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

atomic_long faults_held;      /* blocks that are allocated now */
atomic_long faults_countdown; /* the allocation that brings it to 0 fails */

static bool fails(void)
{
    return faults_countdown > 0 && --faults_countdown == 0;
}

static void *counted(void *block)
{
    faults_held += block != NULL;
    return block;
}

// NOLINTBEGIN(bugprone-reserved-identifier): the linker chose the names
void *__real_malloc(size_t size), *__wrap_malloc(size_t size);
void *__real_calloc(size_t count, size_t size), *__wrap_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size), *__wrap_realloc(void *block, size_t size);
int __real_posix_memalign(void **block, size_t alignment, size_t size);
int __wrap_posix_memalign(void **block, size_t alignment, size_t size);
void __real_free(void *block), __wrap_free(void *block);

void *__wrap_malloc(size_t size)
{
    return fails() ? NULL : counted(__real_malloc(size));
}

void *__wrap_calloc(size_t count, size_t size)
{
    return fails() ? NULL : counted(__real_calloc(count, size));
}

void *__wrap_realloc(void *block, size_t size)
{
    return !block ? __wrap_malloc(size) : fails() ? NULL : __real_realloc(block, size);
}

int __wrap_posix_memalign(void **block, size_t alignment, size_t size)
{
    int error = fails() ? ENOMEM : __real_posix_memalign(block, alignment, size);
    faults_held += error == 0;
    return error;
}

void __wrap_free(void *block)
{
    faults_held -= block != NULL;
    __real_free(block);
}
// NOLINTEND(bugprone-reserved-identifier)
