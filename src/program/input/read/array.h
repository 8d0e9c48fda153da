/* Arrays that grow. */
#ifndef INPUT_READ_ARRAY_H
#define INPUT_READ_ARRAY_H

#include <stdint.h>
#include <stdlib.h>

#include "system/calls.h"

/* On ordinary pages, a large list spends most of its time in page faults. */
static inline void prefer_huge_pages(void *block, size_t size)
{
    enum { WORTH_IT = 4 << 20 };
    if (block && size >= WORTH_IT)
        system_use_huge_pages(block, size);
}

/* Gives the array with room for `needed` items, at least one, or NULL with the old one kept. */
static inline void *make_room(void *items, size_t needed, size_t *capacity, size_t item_size)
{
    if (needed <= *capacity)
        return items;
    size_t larger = needed > *capacity * 2 ? needed : *capacity * 2, size;
    if (__builtin_mul_overflow(larger, item_size, &size) || !(items = realloc(items, size)))
        return NULL;
    prefer_huge_pages(items, size);
    *capacity = larger;
    return items;
}

#endif
