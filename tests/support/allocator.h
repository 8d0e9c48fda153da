/* An allocator that keeps accounts and can be told to fail. */
#ifndef TESTS_SUPPORT_ALLOCATOR_H
#define TESTS_SUPPORT_ALLOCATOR_H

#include <trawl/base.h>

typedef struct {
    trawl_allocator allocator;
    size_t calls, held, peak; /* allocations so far; bytes now; the most bytes at once */
    size_t failing_call;      /* counted from 1, or 0 for none */
} watched_memory;

void watch_memory(watched_memory *memory, size_t failing_call);

/* Makes the first allocation fail, then the second, and so on until `attempt` succeeds. Each
 * failure must give TRAWL_NO_MEMORY, and `attempt` must leave nothing allocated either way. */
void fail_each_allocation(trawl_status attempt(const trawl_allocator *allocator, void *context),
                          void *context);

#endif
