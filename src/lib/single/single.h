/* A prepared pattern, and the searches that run on it. */
#ifndef TRAWL_SINGLE_SINGLE_H
#define TRAWL_SINGLE_SINGLE_H

#include <trawl/single.h>

struct trawl_single {
    trawl_allocator allocator;
    trawl_method method;
    int32_t length;
    int32_t *fallbacks; /* the border table for MP; the strict one for KMP and the automaton */
    int32_t *witnesses; /* for duels */
    /* The automaton has a column for each byte of the pattern, and column 0 for all the others. */
    uint16_t *column_of;
    int32_t *transitions;
    size_t rows, columns;
    size_t memory;
    uint8_t pattern[];
};

/* A search under way. It has read text[0, at), and will stop at `end`. */
typedef struct {
    const uint8_t *text;
    size_t at, end;
    int32_t state; /* how much of the pattern ends at `at`; the naive search does without */
} text_search;

/* Reads on to the end of the next occurrence; or to the end of the text, and returns false.
 * For every method but duels. Adds to `comparisons` unless that is NULL. */
bool trawl_next_match(const trawl_single *single, text_search *search, uint64_t *comparisons);

/* Matches on their way to the caller's function. */
enum { BATCH_CAPACITY = 256 };
typedef struct {
    trawl_match_fn *on_match;
    void *context;
    size_t count, limit; /* `limit` matches make a batch */
    trawl_match matches[BATCH_CAPACITY];
} match_batch;

/* Leaves the matches as they are: clearing them would cost a short feed more than its search. */
static inline void start_batch(match_batch *batch, size_t limit, trawl_match_fn *on_match,
                               void *context)
{
    batch->on_match = on_match;
    batch->context = context;
    batch->count = 0;
    batch->limit = limit;
}

/* These two return false when the caller's function has. */
static inline bool flush_batch(match_batch *batch)
{
    size_t count = batch->count;
    batch->count = 0;
    return count == 0 || batch->on_match(batch->context, batch->matches, count);
}

static inline bool add_to_batch(match_batch *batch, uint64_t end, size_t length, uint32_t pattern)
{
    batch->matches[batch->count++] = (trawl_match){end - length, end, pattern};
    return batch->count < batch->limit || flush_batch(batch);
}

/* Adds every occurrence in the text to the batch. Adds to `comparisons` unless that is NULL. */
trawl_status trawl_search_by_duels(const trawl_single *single, const uint8_t *text, size_t length,
                                   match_batch *batch, uint64_t *comparisons);

#endif
