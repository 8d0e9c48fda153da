/* The library's only way to memory. In every call a NULL allocator is the C library's. */
#ifndef TRAWL_BASE_MEMORY_H
#define TRAWL_BASE_MEMORY_H

#include <trawl/base.h>

/* A copy for an object to keep. It can be passed to the calls below even when `given` is NULL. */
trawl_allocator trawl_keep_allocator(const trawl_allocator *given);

/* Room for `count` items, which may be none. NULL if there is no memory or the size overflows. */
void *trawl_allocate(const trawl_allocator *allocator, size_t count, size_t size);
void *trawl_allocate_zeroed(const trawl_allocator *allocator, size_t count, size_t size);

/* Moves the first `kept` items into room for `count`. On failure the old block stays. */
void *trawl_reallocate(const trawl_allocator *allocator, void *block, size_t kept, size_t count,
                       size_t size);

/* NULL is allowed. */
void trawl_release(const trawl_allocator *allocator, const void *block);

#endif
