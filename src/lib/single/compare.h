/* The comparison that the searches count.
 *
 * Each search is written once and compiled twice, by inlining. Where `comparisons` is the constant
 * NULL the counter vanishes, so the search that is timed is the search that is counted. */
#ifndef TRAWL_SINGLE_COMPARE_H
#define TRAWL_SINGLE_COMPARE_H

#include <stdbool.h>

#include "base/bits.h"

static ALWAYS_INLINE void count_comparison(uint64_t *comparisons)
{
    if (comparisons)
        ++*comparisons;
}

static ALWAYS_INLINE bool same(uint8_t of_text, uint8_t of_pattern, uint64_t *comparisons)
{
    count_comparison(comparisons);
    return of_text == of_pattern;
}

#endif
