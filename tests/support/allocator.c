#include "support/allocator.h"

#include <stdlib.h>
#include <string.h>

#include "support/check.h"

typedef union {
    size_t size;
    max_align_t alignment;
} block_header;

static void *allocate(void *context, size_t size)
{
    watched_memory *memory = context;
    if (++memory->calls == memory->failing_call)
        return NULL;
    block_header *header = malloc(sizeof *header + size);
    if (!header)
        return NULL;
    header->size = size;
    memory->held += size;
    if (memory->held > memory->peak)
        memory->peak = memory->held;
    return memset(header + 1, 0xa5, size); /* so that nothing can count on zeros */
}

static void release(void *context, void *block)
{
    watched_memory *memory = context;
    block_header *header = (block_header *)block - 1;
    memory->held -= header->size;
    free(header);
}

void watch_memory(watched_memory *memory, size_t failing_call)
{
    *memory = (watched_memory){{allocate, release, memory}, .failing_call = failing_call};
}

void fail_each_allocation(trawl_status attempt(const trawl_allocator *allocator, void *context),
                          void *context)
{
    for (size_t failing_call = 1;; failing_call++) {
        watched_memory memory;
        watch_memory(&memory, failing_call);
        trawl_status status = attempt(&memory.allocator, context);
        assert_int_equal(memory.held, 0);
        if (memory.calls < failing_call) {
            assert_int_equal(status, TRAWL_OK);
            assert_true(memory.calls > 0);
            return;
        }
        assert_int_equal(status, TRAWL_NO_MEMORY);
    }
}
