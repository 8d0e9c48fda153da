#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

#include "system/calls.h"

enum { HUGE_PAGE = 2 << 20 };

static bool is_custom(const trawl_allocator *allocator)
{
    return allocator && allocator->allocate;
}

/* Large blocks are tables read at random: huge pages spare them most page faults and TLB misses.
 * Even a block that fills only a third of one is ready sooner that way. */
static void *allocate_standard(size_t bytes)
{
    if (SYSTEM_HAS_HUGE_PAGES && bytes >= HUGE_PAGE / 3) {
        void *block;
        bytes = bytes < HUGE_PAGE ? HUGE_PAGE : bytes;
        if (posix_memalign(&block, HUGE_PAGE, bytes) != 0)
            return NULL;
        system_use_huge_pages(block, bytes);
        return block;
    }
    return malloc(bytes);
}

trawl_allocator trawl_keep_allocator(const trawl_allocator *given)
{
    return given ? *given : (trawl_allocator){0};
}

void *trawl_allocate(const trawl_allocator *allocator, size_t count, size_t size)
{
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > PTRDIFF_MAX)
        return NULL;
    if (bytes == 0)
        bytes = 1;
    return is_custom(allocator) ? allocator->allocate(allocator->context, bytes)
                                : allocate_standard(bytes);
}

void *trawl_allocate_zeroed(const trawl_allocator *allocator, size_t count, size_t size)
{
    void *block = trawl_allocate(allocator, count, size);
    return block ? memset(block, 0, count * size) : NULL;
}

void *trawl_reallocate(const trawl_allocator *allocator, void *block, size_t kept, size_t count,
                       size_t size)
{
    void *moved = trawl_allocate(allocator, count, size);
    if (moved && block) {
        memcpy(moved, block, kept * size);
        trawl_release(allocator, block);
    }
    return moved;
}

void trawl_release(const trawl_allocator *allocator, const void *block)
{
    if (!block)
        return;
    if (is_custom(allocator))
        allocator->release(allocator->context, (void *)block);
    else
        free((void *)block);
}
