/* One search for each pattern: the rival that a dictionary is measured against.
 *
 * The text is taken a block at a time, and every pattern runs over the block while it is in the
 * cache. A search waits at each of its matches, and a heap lets the earliest go on. So the matches
 * come out in a dictionary's order, and none has to be stored. */
#include <string.h>

#include "base/bits.h"
#include "base/memory.h"
#include "single/single.h"

enum { BLOCK_SIZE = 32 << 10 }; /* stays in the first-level cache from one pattern to the next */

typedef struct {
    trawl_single *single;
    int32_t state;
} runner;

/* A runner that waits at a match, which ends at `end` in the block. */
typedef struct {
    size_t end;
    uint32_t length, pattern;
} waiting;

struct trawl_repeated {
    trawl_allocator allocator;
    runner *runners;
    size_t count;
    waiting *heap;
    /* The naive search looks back, so its blocks are copied in after `overlap` bytes or more of the
     * text before them. The other methods have no history. */
    uint8_t *history;
    size_t overlap, held;
    uint64_t offset;
    bool stopped;
    size_t memory;
    match_batch batch;
};

static bool comes_before(waiting a, waiting b)
{
    if (a.end != b.end)
        return a.end < b.end;
    return a.length != b.length ? a.length > b.length : a.pattern < b.pattern;
}

static void push(waiting *heap, size_t size, waiting entry)
{
    size_t place = size;
    for (; place > 0 && comes_before(entry, heap[(place - 1) / 2]); place = (place - 1) / 2)
        heap[place] = heap[(place - 1) / 2];
    heap[place] = entry;
}

static void replace_top(waiting *heap, size_t size, waiting entry)
{
    size_t place = 0;
    for (size_t child = 1; child < size; place = child, child = 2 * child + 1) {
        child += child + 1 < size && comes_before(heap[child + 1], heap[child]);
        if (!comes_before(heap[child], entry))
            break;
        heap[place] = heap[child];
    }
    heap[place] = entry;
}

/* Lets one pattern's search go on from `entry->end`. Returns whether it came to another match. */
static bool run_on(const trawl_repeated *repeated, const uint8_t *text, size_t end, waiting *entry)
{
    runner *own = &repeated->runners[entry->pattern];
    text_search search = {text, entry->end, end, own->state};
    bool found = trawl_next_match(own->single, &search, NULL);
    own->state = search.state;
    entry->end = search.at;
    return found;
}

/* Searches text[start, end). Returns false if it was stopped. */
static bool search_block(trawl_repeated *repeated, const uint8_t *text, size_t start, size_t end)
{
    waiting *heap = repeated->heap;
    size_t size = 0;
    for (uint32_t pattern = 0; pattern < repeated->count; pattern++) {
        waiting entry = {start, repeated->runners[pattern].single->length, pattern};
        if (run_on(repeated, text, end, &entry))
            push(heap, size++, entry);
    }
    while (size > 0) {
        waiting entry = heap[0];
        uint64_t match_end = repeated->offset + (entry.end - start);
        if (!add_to_batch(&repeated->batch, match_end, entry.length, entry.pattern))
            return false;
        if (!run_on(repeated, text, end, &entry))
            entry = heap[--size];
        replace_top(heap, size, entry);
    }
    repeated->offset += end - start;
    return true;
}

/* Twice the overlap, so that it is moved to the front only after as much new text has come. */
static size_t history_size(const trawl_repeated *repeated)
{
    return 2 * repeated->overlap + BLOCK_SIZE;
}

static bool search_with_history(trawl_repeated *repeated, const uint8_t *block, size_t length)
{
    uint8_t *history = repeated->history;
    if (repeated->held + length > history_size(repeated)) {
        memmove(history, history + repeated->held - repeated->overlap, repeated->overlap);
        repeated->held = repeated->overlap;
    }
    memcpy(history + repeated->held, block, length);
    repeated->held += length;
    return search_block(repeated, history, repeated->held - length, repeated->held);
}

trawl_status trawl_repeated_feed(trawl_repeated *repeated, const void *text, size_t length)
{
    if (!repeated || (!text && length > 0))
        return TRAWL_INVALID_ARGUMENT;
    bool going = !repeated->stopped;
    for (size_t at = 0; going && at < length; at += BLOCK_SIZE) {
        const uint8_t *block = (const uint8_t *)text + at;
        size_t size = min_size(BLOCK_SIZE, length - at);
        going = repeated->history ? search_with_history(repeated, block, size)
                                  : search_block(repeated, block, 0, size);
    }
    repeated->stopped = !going || !flush_batch(&repeated->batch);
    return repeated->stopped ? TRAWL_STOPPED : TRAWL_OK;
}

trawl_status trawl_repeated_finish(trawl_repeated *repeated)
{
    if (!repeated)
        return TRAWL_INVALID_ARGUMENT;
    for (size_t i = 0; i < repeated->count; i++)
        repeated->runners[i].state = 0;
    repeated->held = 0;
    repeated->offset = 0;
    repeated->stopped = false;
    return TRAWL_OK;
}

static trawl_status prepare(trawl_repeated *repeated, const trawl_pattern *patterns, size_t count,
                            trawl_method method)
{
    const trawl_allocator *allocator = &repeated->allocator;
    size_t slots = max_size(count, 1);
    repeated->runners = trawl_allocate_zeroed(allocator, slots, sizeof(runner));
    repeated->heap = trawl_allocate(allocator, slots, sizeof(waiting));
    if (!repeated->runners || !repeated->heap)
        return TRAWL_NO_MEMORY;
    repeated->memory = sizeof *repeated + slots * (sizeof(runner) + sizeof(waiting));
    repeated->count = count;
    for (size_t i = 0; i < count; i++) {
        trawl_single **single = &repeated->runners[i].single;
        trawl_status status = trawl_single_build(patterns[i], method, allocator, single);
        if (status != TRAWL_OK)
            return status;
        repeated->memory += trawl_single_memory(*single);
        repeated->overlap = max_size(repeated->overlap, patterns[i].length - 1);
    }
    if (method != TRAWL_METHOD_NAIVE)
        return TRAWL_OK;
    repeated->memory += history_size(repeated);
    repeated->history = trawl_allocate(allocator, history_size(repeated), 1);
    return repeated->history ? TRAWL_OK : TRAWL_NO_MEMORY;
}

trawl_status trawl_repeated_open(const trawl_pattern *patterns, size_t count, trawl_method method,
                                 const trawl_allocator *allocator, trawl_match_fn *on_match,
                                 void *context, trawl_repeated **out)
{
    if (!out)
        return TRAWL_INVALID_ARGUMENT;
    *out = NULL;
    if ((!patterns && count > 0) || !trawl_method_name(method) || !on_match)
        return TRAWL_INVALID_ARGUMENT;
    if (method == TRAWL_METHOD_DUEL)
        return TRAWL_UNSUPPORTED;
    if (count != (uint32_t)count)
        return TRAWL_TOO_LARGE;

    trawl_repeated *repeated = trawl_allocate_zeroed(allocator, 1, sizeof *repeated);
    if (!repeated)
        return TRAWL_NO_MEMORY;
    repeated->allocator = trawl_keep_allocator(allocator);
    start_batch(&repeated->batch, BATCH_CAPACITY, on_match, context);
    trawl_status status = prepare(repeated, patterns, count, method);
    if (status == TRAWL_OK)
        *out = repeated;
    else
        trawl_repeated_free(repeated);
    return status;
}

size_t trawl_repeated_memory(const trawl_repeated *repeated)
{
    return repeated ? repeated->memory : 0;
}

void trawl_repeated_free(trawl_repeated *repeated)
{
    if (!repeated)
        return;
    trawl_allocator allocator = repeated->allocator;
    for (size_t i = 0; i < repeated->count; i++)
        trawl_single_free(repeated->runners[i].single);
    trawl_release(&allocator, repeated->runners);
    trawl_release(&allocator, repeated->heap);
    trawl_release(&allocator, repeated->history);
    trawl_release(&allocator, repeated);
}
