#include "lib/single/reference.h"

#include <stdlib.h>
#include <string.h>

bool collect(void *context, const trawl_match *matches, size_t count)
{
    collected *all = context;
    if (count == 0)
        abort();
    if (!all->matches || all->count + count > all->capacity) {
        all->capacity = 2 * (all->count + count);
        trawl_match *larger = realloc(all->matches, all->capacity * sizeof *matches);
        if (!larger)
            abort();
        all->matches = larger;
    }
    memcpy(all->matches + all->count, matches, count * sizeof *matches);
    all->count += count;
    return true;
}

static int by_end_start_pattern(const void *first, const void *second)
{
    const trawl_match *a = first, *b = second;
    if (a->end != b->end)
        return a->end < b->end ? -1 : 1;
    if (a->start != b->start)
        return a->start < b->start ? -1 : 1;
    return (a->pattern > b->pattern) - (a->pattern < b->pattern);
}

bool take_if_same(collected *got, const collected *wanted)
{
    bool same = got->count == wanted->count;
    for (size_t i = 0; same && i < got->count; i++)
        same = by_end_start_pattern(&got->matches[i], &wanted->matches[i]) == 0;
    free(got->matches);
    *got = (collected){0};
    return same;
}

static collected brute_force(const trawl_pattern *patterns, size_t count, trawl_pattern text)
{
    collected all = {0};
    for (uint32_t number = 0; number < count; number++) {
        size_t length = patterns[number].length;
        for (size_t start = 0; start + length <= text.length; start++)
            if (memcmp((const char *)text.bytes + start, patterns[number].bytes, length) == 0)
                collect(&all, &(trawl_match){start, start + length, number}, 1);
    }
    if (all.matches)
        qsort(all.matches, all.count, sizeof *all.matches, by_end_start_pattern);
    return all;
}

static size_t piece_at(trawl_pattern text, size_t at, size_t feed)
{
    return feed < text.length - at ? feed : text.length - at;
}

static bool feeds_are_right(const trawl_single *single, trawl_pattern text, size_t feed,
                            const collected *wanted)
{
    collected got = {0};
    trawl_cursor cursor = {0, 0};
    bool right = true;
    for (size_t at = 0; right && at < text.length; at += feed)
        right = trawl_single_feed(single, &cursor, (const char *)text.bytes + at,
                                  piece_at(text, at, feed), collect, &got) == TRAWL_OK &&
                trawl_single_feed(single, &cursor, NULL, 0, collect, &got) == TRAWL_OK;
    return take_if_same(&got, wanted) && right && cursor.offset == text.length;
}

static uint64_t most_comparisons(trawl_method method, uint64_t m, uint64_t n)
{
    if (method == TRAWL_METHOD_NAIVE)
        return n < m ? 0 : m * (n - m + 1);
    return method == TRAWL_METHOD_DUEL ? 4 * n : 2 * n - (n > 0);
}

const char *fault_in_single(trawl_pattern pattern, trawl_pattern text, size_t feed)
{
    collected wanted = brute_force(&pattern, 1, text), got = {0};
    const char *fault = NULL;
    uint64_t made[TRAWL_METHOD_DUEL + 1] = {0};
    for (trawl_method method = 0; !fault && method <= TRAWL_METHOD_DUEL; method++) {
        trawl_single *single;
        size_t first;
        bool right =
            trawl_single_build(pattern, method, NULL, &single) == TRAWL_OK &&
            trawl_single_search(single, text.bytes, text.length, collect, &got) == TRAWL_OK &&
            take_if_same(&got, &wanted) &&
            trawl_single_first(single, text.bytes, text.length, &first) == TRAWL_OK &&
            first == (wanted.count > 0 ? wanted.matches[0].start : TRAWL_NOWHERE) &&
            trawl_single_comparisons(single, text.bytes, text.length, &made[method]) == TRAWL_OK &&
            made[method] <= most_comparisons(method, pattern.length, text.length) &&
            made[TRAWL_METHOD_KMP] <= made[TRAWL_METHOD_MP];
        if (right && method != TRAWL_METHOD_NAIVE && method != TRAWL_METHOD_DUEL)
            right = feeds_are_right(single, text, feed, &wanted);
        trawl_single_free(single);
        fault = right ? NULL : trawl_method_name(method);
    }
    free(wanted.matches);
    return fault;
}

const char *fault_in_repeated(const trawl_pattern *patterns, size_t count, trawl_pattern text,
                              size_t feed)
{
    collected wanted = brute_force(patterns, count, text), got = {0};
    const char *fault = NULL;
    for (trawl_method method = 0; !fault && method < TRAWL_METHOD_DUEL; method++) {
        trawl_repeated *repeated;
        bool right = trawl_repeated_open(patterns, count, method, NULL, collect, &got, &repeated) ==
                     TRAWL_OK;
        /* The second text shows that nothing of the first is remembered. */
        for (size_t size = feed, pass = 0; right && pass < 2; size = text.length, pass++) {
            for (size_t at = 0; right && at < text.length; at += size)
                right = trawl_repeated_feed(repeated, (const char *)text.bytes + at,
                                            piece_at(text, at, size)) == TRAWL_OK;
            right =
                take_if_same(&got, &wanted) && right && trawl_repeated_finish(repeated) == TRAWL_OK;
        }
        trawl_repeated_free(repeated);
        fault = right ? NULL : trawl_method_name(method);
    }
    free(wanted.matches);
    return fault;
}
