/* Search by duels, after Vishkin.
 *
 * Two windows that overlap at a shift which is no period of the pattern want different letters at
 * that shift's witness. One look at the text there rules out one of them. The windows that survive
 * all agree where they overlap, so one pass over the text checks them all. */
#include "base/memory.h"
#include "single/compare.h"
#include "single/single.h"

/* Windows duel in rounds, to bound the memory. The check of a round reads up to a pattern's length
 * beyond it, so a round has at least that many windows too. */
enum { SHORTEST_ROUND = 4096 };

/* Holds the duels among the windows that start in [first, last), and returns how many survive. A
 * window need only meet the survivor before it: agreeing is transitive along the text. Each duel
 * removes a window, so there are fewer duels than windows. */
static ALWAYS_INLINE size_t hold_duels(const trawl_single *single, const uint8_t *text,
                                       size_t first, size_t last, size_t *survivors,
                                       uint64_t *comparisons)
{
    size_t count = 0;
    for (size_t challenger = first; challenger < last; challenger++) {
        bool alive = true;
        while (alive && count > 0) {
            size_t shift = challenger - survivors[count - 1];
            if (shift >= (size_t)single->length || single->witnesses[shift - 1] == 0)
                break;
            size_t witness = single->witnesses[shift - 1] - 1;
            alive = same(text[challenger + witness], single->pattern[witness], comparisons);
            if (alive)
                count--;
        }
        if (alive)
            survivors[count++] = challenger;
    }
    return count;
}

/* What one survivor has matched, the next would match too, so the check never moves back. */
static ALWAYS_INLINE bool check_survivors(const trawl_single *single, const uint8_t *text,
                                          const size_t *survivors, size_t count, match_batch *batch,
                                          uint64_t *comparisons)
{
    size_t at = 0;
    for (size_t i = 0; i < count; i++) {
        size_t start = survivors[i], end = start + single->length;
        at = max_size(at, start);
        while (at < end && same(text[at], single->pattern[at - start], comparisons))
            at++;
        if (at == end && !add_to_batch(batch, end, single->length, 0))
            return false;
    }
    return true;
}

static ALWAYS_INLINE trawl_status search(const trawl_single *single, const uint8_t *text,
                                         size_t windows, match_batch *batch, uint64_t *comparisons)
{
    size_t round = min_size(windows, max_size(SHORTEST_ROUND, single->length));
    size_t *survivors = trawl_allocate(&single->allocator, round, sizeof *survivors);
    if (!survivors)
        return TRAWL_NO_MEMORY;
    bool going = true;
    for (size_t first = 0; going && first < windows; first += round) {
        size_t last = min_size(first + round, windows);
        size_t count = hold_duels(single, text, first, last, survivors, comparisons);
        going = check_survivors(single, text, survivors, count, batch, comparisons);
    }
    trawl_release(&single->allocator, survivors);
    return going ? TRAWL_OK : TRAWL_STOPPED;
}

trawl_status trawl_search_by_duels(const trawl_single *single, const uint8_t *text, size_t length,
                                   match_batch *batch, uint64_t *comparisons)
{
    if (length < (size_t)single->length)
        return TRAWL_OK;
    size_t windows = length - single->length + 1;
    return comparisons ? search(single, text, windows, batch, comparisons)
                       : search(single, text, windows, batch, NULL);
}
