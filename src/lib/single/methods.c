/* The searches that read the text from left to right: naive, MP, KMP and the automaton. */
#include "single/compare.h"
#include "single/single.h"

/* Tries each window that ends after `at`, and forgets all that it learns from each. */
static ALWAYS_INLINE bool next_naive(const trawl_single *single, text_search *search,
                                     uint64_t *comparisons)
{
    const uint8_t *pattern = single->pattern;
    size_t length = single->length;
    for (size_t end = max_size(search->at + 1, length); end <= search->end; end++) {
        const uint8_t *window = search->text + (end - length);
        if (!same(window[0], pattern[0], comparisons))
            continue;
        size_t matched = 1;
        while (matched < length && same(window[matched], pattern[matched], comparisons))
            matched++;
        if (matched == length) {
            search->at = end;
            return true;
        }
    }
    search->at = search->end;
    return false;
}

/* MP and KMP are one search on two tables. After a mismatch, the text just read is known to be a
 * prefix of the pattern, so the next window that can match starts at a border of that prefix. A
 * comparison either moves on in the text or moves the window on: hence fewer than 2n. */
static ALWAYS_INLINE bool next_by_fallbacks(const trawl_single *single, text_search *search,
                                            uint64_t *comparisons)
{
    const uint8_t *pattern = single->pattern, *text = search->text;
    const int32_t *fallbacks = single->fallbacks;
    size_t at = search->at, end = search->end;
    int32_t state = search->state == single->length ? fallbacks[search->state] : search->state;
    while (at < end && state < single->length) {
        if (state == 0) {
            /* Most of a text is read here, so this state has a loop of its own. */
            while (at < end && !same(text[at], pattern[0], comparisons))
                at++;
            if (at == end)
                break;
        } else {
            while (state >= 0 && !same(text[at], pattern[state], comparisons))
                state = fallbacks[state];
        }
        state++;
        at++;
    }
    search->at = at;
    search->state = state;
    return state == single->length;
}

/* A state with no row falls back until the byte extends it, or until it comes to one with a row. */
static ALWAYS_INLINE int32_t transition(const trawl_single *single, int32_t state, uint8_t byte,
                                        uint64_t *comparisons)
{
    while ((size_t)state >= single->rows) {
        if (state < single->length && same(byte, single->pattern[state], comparisons))
            return state + 1;
        state = single->fallbacks[state];
        if (state < 0)
            return 0;
    }
    count_comparison(comparisons);
    return single->transitions[state * single->columns + single->column_of[byte]];
}

static ALWAYS_INLINE bool next_by_table(const trawl_single *single, text_search *search,
                                        uint64_t *comparisons)
{
    size_t at = search->at;
    int32_t state = search->state;
    do
        state = transition(single, state, search->text[at++], comparisons);
    while (at < search->end && state < single->length);
    search->at = at;
    search->state = state;
    return state == single->length;
}

static ALWAYS_INLINE bool next_match(const trawl_single *single, text_search *search,
                                     uint64_t *comparisons)
{
    if (single->method == TRAWL_METHOD_NAIVE)
        return next_naive(single, search, comparisons);
    if (single->method == TRAWL_METHOD_AUTOMATON)
        return next_by_table(single, search, comparisons);
    return next_by_fallbacks(single, search, comparisons);
}

bool trawl_next_match(const trawl_single *single, text_search *search, uint64_t *comparisons)
{
    if (search->at == search->end)
        return false;
    if (!comparisons)
        return next_match(single, search, NULL);
    uint64_t made = 0; /* a local can stay in a register */
    bool found = next_match(single, search, &made);
    *comparisons += made;
    return found;
}
