/* An array whose final length is not known while it is written. */
#ifndef TRAWL_BASE_GROWING_H
#define TRAWL_BASE_GROWING_H

#include "base/memory.h"

typedef struct {
    void *items;
    size_t count, capacity;
} growing;

/* Makes room for `more` items past the count. On failure the array is as it was. */
static inline bool make_room(const trawl_allocator *allocator, growing *array, size_t more,
                             size_t size)
{
    if (array->items && array->capacity - array->count >= more)
        return true;
    size_t capacity = 2 * array->count + more;
    void *items = trawl_reallocate(allocator, array->items, array->count, capacity, size);
    if (!items)
        return false;
    array->items = items;
    array->capacity = capacity;
    return true;
}

#endif
