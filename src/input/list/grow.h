/* Arrays that grow by doubling. */
#ifndef INPUT_LIST_GROW_H
#define INPUT_LIST_GROW_H

#include <stdlib.h>

/* Gives the array with room for an item after the first `count`, or NULL with the old one kept. */
static inline void *make_room(void *items, size_t count, size_t *capacity, size_t item_size)
{
    if (count < *capacity)
        return items;
    size_t larger = count < 8 ? 16 : count * 2, size;
    items = __builtin_mul_overflow(larger, item_size, &size) ? NULL : realloc(items, size);
    if (items)
        *capacity = larger;
    return items;
}

#endif
