/* TRAWL_LONGEST and TRAWL_FIRST, from hits that come in the order of their ends.
 *
 * The ring holds the answer for the text so far. No new match ends before any of them. If it starts
 * inside one, it has lost for good: whatever displaces that one will cover it too. Otherwise it
 * competes with the first that it overlaps, and if it wins, it displaces that one and all after. */
#include "scan/kernels.h"
#include "scan/reporter.h"

static trawl_match *chosen_at(const reporter *report, size_t index)
{
    return &report->chosen[index & report->chosen_mask];
}

void trawl_settle_leftmost(reporter *report, uint64_t offset)
{
    for (; report->first_chosen != report->chosen_end; report->first_chosen++) {
        const trawl_match *match = chosen_at(report, report->first_chosen);
        if (match->start + report->dict->longest_match > offset)
            break;
        report->settled_end = match->end;
        emit(report, *match);
    }
}

/* The index of the first chosen match that ends after `start`. It is nearly always at the end. */
static size_t first_overlapped(const reporter *report, uint64_t start)
{
    size_t count = report->chosen_end - report->first_chosen, near = 0, far = 1;
    for (; far <= count && chosen_at(report, report->chosen_end - far)->end > start; far *= 2)
        near = far;
    for (far = min_size(far, count + 1); near + 1 < far;) {
        size_t middle = near + (far - near) / 2;
        if (chosen_at(report, report->chosen_end - middle)->end > start)
            near = middle;
        else
            far = middle;
    }
    return report->chosen_end - near;
}

static bool displaces(const reporter *report, trawl_match match, const trawl_match *rival)
{
    if (match.start != rival->start)
        return match.start < rival->start;
    return (report->mode == TRAWL_LONGEST && match.end > rival->end) ||
           match.pattern < rival->pattern;
}

/* Returns the match that beats it, or NULL if it is chosen. */
static ALWAYS_INLINE const trawl_match *compete(reporter *report, trawl_match match)
{
    size_t index = first_overlapped(report, match.start);
    trawl_match *rival = chosen_at(report, index);
    if (index != report->chosen_end && !displaces(report, match, rival))
        return rival;
    *rival = match;
    report->chosen_end = index + 1;
    return NULL;
}

void trawl_offer_match(reporter *report, trawl_match match)
{
    trawl_settle_leftmost(report, match.end - 1);
    if (match.start >= report->settled_end)
        compete(report, match);
}

/* Offers the first output from `*pattern` on that starts at or after `*free_from`, and leaves it in
 * `*pattern`. Returns true if it lost, and then moves `*free_from` past the match that beat it. */
static ALWAYS_INLINE bool offer_loses(reporter *report, uint32_t *pattern, uint64_t *free_from,
                                      uint64_t end)
{
    /* Where no boundary can rule its prefix out, an outranked pattern never comes first. */
    if (report->mode == TRAWL_FIRST && !report->bounded && report->dict->shortcuts)
        *pattern = report->dict->shortcuts[*pattern].contender;
    *pattern = first_bounded(report, first_within(report, *pattern, end - *free_from), end);
    if (*pattern == TRAWL_NONE)
        return false;
    const trawl_match *winner = compete(report, match_of(report, *pattern, end));
    if (winner)
        *free_from = winner->end;
    return winner != NULL;
}

/* A hit's outputs are offered until one wins, and thousands may lose. But the choices after a
 * chosen match depend only on the text after it, which is the end of the pattern that lost to it.
 * So that pattern and the room that is left decide the winner, unless there are boundaries. */
static void offer_hit(reporter *report, uint32_t pattern, uint64_t end)
{
    uint64_t free_from = report->settled_end;
    if (!offer_loses(report, &pattern, &free_from, end))
        return;
    uint32_t loser = pattern, question = ~(uint32_t)(end - free_from); /* none of first_within's */
    known_answer *known =
        report->answers && !report->bounded ? slot_for(report, loser, question) : NULL;
    if (known && known->pattern == loser && known->question == question)
        pattern = known->found;
    while (pattern != TRAWL_NONE && offer_loses(report, &pattern, &free_from, end))
        continue;
    if (known)
        *known = (known_answer){loser, question, pattern};
}

/* Nothing can start before the first free byte, so the longest match from there covers every hit
 * before it. In a run of nested patterns that is the farthest hit within reach. Returns the index
 * of that hit if so, and else `first`. */
static size_t skip_covered(const reporter *report, hit_list hits, size_t first)
{
    uint64_t free_from = report->settled_end, reach = free_from + report->dict->tree.longest;
    if (hit_end(hits, first) >= reach)
        return first;
    size_t last = first;
    for (size_t step = BLOCK_SIZE / 2; step > 0; step /= 2)
        if (last + step < hits.count && hit_end(hits, last + step) <= reach)
            last += step;
    uint64_t room = hit_end(hits, last) - free_from;
    uint32_t pattern = first_within(report, hits.patterns[last], room);
    return pattern != TRAWL_NONE && pattern_length(&report->dict->tree, pattern) == room ? last
                                                                                         : first;
}

void trawl_choose_leftmost(reporter *report, hit_list hits)
{
    bool skipping = report->mode == TRAWL_LONGEST && report->dict->shortcuts && !report->bounded;
    for (size_t i = 0; i < hits.count; i++) {
        if (!may_end(report, hit_end(hits, i)))
            continue;
        trawl_settle_leftmost(report, hit_end(hits, i) - 1);
        if (skipping && (i == 0 || report->first_chosen == report->chosen_end))
            i = skip_covered(report, hits, i);
        offer_hit(report, hits.patterns[i], hit_end(hits, i));
    }
}
