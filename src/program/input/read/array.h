/* Arrays that grow. */
#ifndef INPUT_READ_ARRAY_H
#define INPUT_READ_ARRAY_H

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "system/calls.h"

/* On ordinary pages, a large list spends most of its time in page faults. */
static inline void prefer_huge_pages(void *block, size_t size)
{
    enum { WORTH_IT = 4 << 20 };
    if (block && size >= WORTH_IT)
        system_use_huge_pages(block, size);
}

/* As realloc, of a block that has `had` bytes. Most of a block of a few megabytes lies in no whole
 * huge page, unless it is put on one. */
static inline void *grow_block(void *block, size_t had, size_t size)
{
    enum { HUGE_PAGE = 2 << 20 };
    void *grown;
    if (!SYSTEM_HAS_HUGE_PAGES || size < HUGE_PAGE / 2 || size > 2 * HUGE_PAGE) {
        prefer_huge_pages(grown = realloc(block, size), size);
        return grown;
    }
    size += -size % HUGE_PAGE;
    if (posix_memalign(&grown, HUGE_PAGE, size) != 0)
        return NULL;
    system_use_huge_pages(grown, size);
    if (block)
        memcpy(grown, block, had);
    free(block);
    return grown;
}

/* Gives the array with room for `needed` items, at least one, or NULL with the old one kept. */
static inline void *make_room(void *items, size_t needed, size_t *capacity, size_t item_size)
{
    if (needed <= *capacity)
        return items;
    size_t larger = needed > *capacity * 2 ? needed : *capacity * 2, size;
    if (__builtin_mul_overflow(larger, item_size, &size) ||
        !(items = grow_block(items, *capacity * item_size, size)))
        return NULL;
    *capacity = larger;
    return items;
}

#endif
