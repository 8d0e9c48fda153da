/* The ways to ask for one pattern: all, first, counted, piece by piece, and in letters. */
#include "single/single.h"
#include "word/letters.h"

/* Reports what ends in one piece of text, and moves the cursor on. */
static trawl_status search_piece(const trawl_single *single, trawl_cursor *cursor, const void *text,
                                 size_t length, match_batch *batch, uint64_t *comparisons)
{
    text_search search = {text, 0, length, (int32_t)cursor->state};
    bool going = true;
    while (going && trawl_next_match(single, &search, comparisons))
        going = add_to_batch(batch, cursor->offset + search.at, single->length, 0);
    if (going && batch->count > 0) {
        uint64_t last_end = batch->matches[batch->count - 1].end;
        going = flush_batch(batch);
        if (!going) {
            search.at = last_end - cursor->offset;
            search.state = single->length;
        }
    }
    *cursor = (trawl_cursor){cursor->offset + search.at, search.state};
    return going ? TRAWL_OK : TRAWL_STOPPED;
}

static trawl_status search_whole(const trawl_single *single, const void *text, size_t length,
                                 match_batch *batch, uint64_t *comparisons)
{
    if (!single || (!text && length > 0) || !batch->on_match)
        return TRAWL_INVALID_ARGUMENT;
    if (single->method != TRAWL_METHOD_DUEL)
        return search_piece(single, &(trawl_cursor){0, 0}, text, length, batch, comparisons);
    trawl_status status = trawl_search_by_duels(single, text, length, batch, comparisons);
    return status == TRAWL_OK && !flush_batch(batch) ? TRAWL_STOPPED : status;
}

trawl_status trawl_single_search(const trawl_single *single, const void *text, size_t length,
                                 trawl_match_fn *on_match, void *context)
{
    match_batch batch;
    start_batch(&batch, BATCH_CAPACITY, on_match, context);
    return search_whole(single, text, length, &batch, NULL);
}

static bool take_first(void *start, const trawl_match *matches, size_t count)
{
    (void)count;
    *(size_t *)start = matches[0].start;
    return false;
}

trawl_status trawl_single_first(const trawl_single *single, const void *text, size_t length,
                                size_t *start)
{
    if (!start)
        return TRAWL_INVALID_ARGUMENT;
    *start = TRAWL_NOWHERE;
    match_batch batch;
    start_batch(&batch, 1, take_first, start);
    trawl_status status = search_whole(single, text, length, &batch, NULL);
    return status == TRAWL_STOPPED ? TRAWL_OK : status;
}

static bool ignore_matches(void *context, const trawl_match *matches, size_t count)
{
    (void)context, (void)matches, (void)count;
    return true;
}

trawl_status trawl_single_comparisons(const trawl_single *single, const void *text, size_t length,
                                      uint64_t *comparisons)
{
    if (!comparisons)
        return TRAWL_INVALID_ARGUMENT;
    *comparisons = 0;
    match_batch batch;
    start_batch(&batch, BATCH_CAPACITY, ignore_matches, NULL);
    return search_whole(single, text, length, &batch, comparisons);
}

trawl_status trawl_single_feed(const trawl_single *single, trawl_cursor *cursor, const void *text,
                               size_t length, trawl_match_fn *on_match, void *context)
{
    if (!single || !cursor || (!text && length > 0) || !on_match)
        return TRAWL_INVALID_ARGUMENT;
    if (cursor->state > (size_t)single->length || cursor->state > cursor->offset)
        return TRAWL_INVALID_ARGUMENT;
    if (!single->fallbacks)
        return TRAWL_UNSUPPORTED;
    match_batch batch;
    start_batch(&batch, BATCH_CAPACITY, on_match, context);
    return search_piece(single, cursor, text, length, &batch, NULL);
}

/* Words are searched as the bytes that hold them. A match counts if it starts at a letter. */
typedef struct {
    size_t letter_size;
    match_batch batch;
} letter_filter;

static bool keep_whole_letters(void *context, const trawl_match *matches, size_t count)
{
    letter_filter *filter = context;
    size_t size = filter->letter_size;
    for (const trawl_match *match = matches; match < matches + count; match++)
        if (match->start % size == 0 &&
            !add_to_batch(&filter->batch, match->end / size, (match->end - match->start) / size, 0))
            return false;
    return flush_batch(&filter->batch);
}

static trawl_status report_every_position(size_t length, match_batch *batch)
{
    for (size_t position = 0; position <= length; position++)
        if (!add_to_batch(batch, position, 0, 0))
            return TRAWL_STOPPED;
    return flush_batch(batch) ? TRAWL_OK : TRAWL_STOPPED;
}

trawl_status trawl_word_search(trawl_word pattern, trawl_word text, trawl_method method,
                               const trawl_allocator *allocator, trawl_match_fn *on_match,
                               void *context)
{
    if (pattern.wide != text.wide || !trawl_method_name(method))
        return TRAWL_INVALID_ARGUMENT;
    trawl_status status = check_pair(pattern, text, on_match);
    if (status != TRAWL_OK)
        return status;
    size_t size = letter_size(text);
    letter_filter filter;
    filter.letter_size = size;
    start_batch(&filter.batch, BATCH_CAPACITY, on_match, context);
    if (pattern.length == 0)
        return report_every_position(text.length, &filter.batch);

    trawl_single *single;
    trawl_pattern bytes = {pattern.letters, pattern.length * size};
    status = trawl_single_build(bytes, method, allocator, &single);
    if (status == TRAWL_OK)
        status = trawl_single_search(single, text.letters, text.length * size, keep_whole_letters,
                                     &filter);
    trawl_single_free(single);
    return status;
}
