/* The second half of a scan: from hits to the matches, or the counts, that the caller asked for.
 * A hit is an end and the first of the patterns that end there. No text is scanned again. */
#ifndef TRAWL_SCAN_REPORTER_H
#define TRAWL_SCAN_REPORTER_H

#include <trawl/stream.h>

#include "scan/allowlist.h"
#include "scan/boundary.h"

enum {
    BATCH_SIZE = 256,     /* matches for each call: they stay in the first-level cache */
    KNOWN_ANSWERS = 16384 /* slots; a new answer evicts whichever was in its own */
};

/* Hit i ends at base + places[i] + 1. */
typedef struct {
    uint64_t base;
    const uint16_t *places;
    const uint32_t *patterns;
    size_t count;
} hit_list;

typedef struct {
    uint64_t visits; /* with no boundary, a visit stands for all the outputs that follow too */
    uint64_t lines, last_line;
} pattern_tally;

/* Long lists of outputs come in repetitive text, which asks the same of them again and again, so
 * answers are kept. No question is 0, so a slot of zeros holds no answer. */
typedef struct {
    uint32_t pattern, question;
    uint32_t found; /* an output that follows `pattern`, or TRAWL_NONE */
} known_answer;

typedef struct {
    const trawl_dict *dict;
    text_view view;
    trawl_mode mode;
    trawl_match_fn *on_match;
    void *context;
    bool stopped;
    bool bounded; /* there is a boundary or an allowlist, so each occurrence must be judged */
    allowlist allowed;

    /* For TRAWL_EACH_LINE and for counting: the offset just past the line of the last match, or
     * UINT64_MAX until that line has ended. */
    uint64_t next_line;
    uint64_t last_end; /* for TRAWL_EACH_END: of the last match that was merged */

    /* For the leftmost modes: if patterns nest, a ring of the matches that would be chosen if the
     * text ended here; and the end of the last one that is past recall. */
    trawl_match *chosen;
    size_t chosen_mask, first_chosen, chosen_end;
    uint64_t settled_end;
    known_answer *answers; /* only if the dictionary has shortcuts */

    /* For counting. */
    pattern_tally *tallies; /* by the numbers that the caller knows */
    uint64_t line_number;

    size_t batch_count;
    trawl_match batch[BATCH_SIZE];
} reporter;

/* Hits must come in order, and the view must reach BOUNDARY_SIGHT past them or to the end. */
void trawl_report_hits(reporter *report, hit_list hits);
void trawl_choose_leftmost(reporter *report, hit_list hits);
void trawl_count_hits(reporter *report, hit_list hits);

/* The same, among matches that are judged and in order. Any of the two may end where the other
 * does. */
void trawl_report_merged(reporter *report, hit_list hits, const trawl_match *matches, size_t count);
void trawl_offer_match(reporter *report, trawl_match match);
void trawl_count_match(reporter *report, trawl_match match);

/* Reports the chosen matches that no hit ending after `offset` can displace. */
void trawl_settle_leftmost(reporter *report, uint64_t offset);

void trawl_add_counts(const reporter *report, trawl_count *counts);

/* Hands the batch to the caller. */
void trawl_deliver(reporter *report);

static inline void emit(reporter *report, trawl_match match)
{
    report->batch[report->batch_count++] = match;
    if (report->batch_count == BATCH_SIZE)
        trawl_deliver(report);
}

static inline uint64_t hit_end(hit_list hits, size_t i)
{
    return hits.base + hits.places[i] + 1;
}

static inline trawl_match match_of(const reporter *report, uint32_t pattern, uint64_t end)
{
    return (trawl_match){end - pattern_length(&report->dict->tree, pattern), end,
                         number_of(report->dict, pattern)};
}

/* The order of TRAWL_ALL. */
static inline bool precedes(trawl_match one, trawl_match other)
{
    if (one.end != other.end)
        return one.end < other.end;
    return one.start != other.start ? one.start < other.start : one.pattern < other.pattern;
}

/* Takes the hits that end by `end` off the front. */
static inline hit_list take_hits_by(hit_list *hits, uint64_t end)
{
    hit_list taken = *hits;
    for (taken.count = 0; taken.count < hits->count && hit_end(taken, taken.count) <= end;)
        taken.count++;
    *hits = (hit_list){hits->base, hits->places + taken.count, hits->patterns + taken.count,
                       hits->count - taken.count};
    return taken;
}

static inline uint32_t next_output(const reporter *report, uint32_t pattern)
{
    return report->dict->tree.outputs[pattern].next;
}

static inline bool is_leftmost(const reporter *report)
{
    return report->mode == TRAWL_LONGEST || report->mode == TRAWL_FIRST;
}

static inline bool may_end(const reporter *report, uint64_t end)
{
    return !report->bounded || trawl_may_end(report->dict, &report->view, end);
}

static inline bool is_allowed(const reporter *report, uint64_t start, uint64_t end)
{
    return report->allowed.stream && trawl_allowlist_covers(&report->allowed, start, end);
}

static inline bool stands(const reporter *report, uint32_t pattern, uint64_t end)
{
    uint64_t start = end - pattern_length(&report->dict->tree, pattern);
    return trawl_may_start(report->dict, &report->view, start) && !is_allowed(report, start, end);
}

/* The first output from `pattern` on that has its boundary, or TRAWL_NONE. */
static inline uint32_t first_bounded(const reporter *report, uint32_t pattern, uint64_t end)
{
    while (report->bounded && pattern != TRAWL_NONE && !stands(report, pattern, end))
        pattern = next_output(report, pattern);
    return pattern;
}

static inline known_answer *slot_for(const reporter *report, uint32_t pattern, uint32_t question)
{
    return &report->answers[(pattern * 0x9e3779b1U + question) % KNOWN_ANSWERS];
}

static inline uint32_t leap_within(const trawl_dict *dict, uint32_t pattern, uint64_t room)
{
    const prefix_tree *tree = &dict->tree;
    while (pattern != TRAWL_NONE && pattern_length(tree, pattern) > room) {
        uint32_t leap = dict->shortcuts ? dict->shortcuts[pattern].leap : pattern;
        bool short_of_it = leap != pattern && pattern_length(tree, leap) > room;
        pattern = short_of_it ? leap : tree->outputs[pattern].next;
    }
    return pattern;
}

/* The first output from `pattern` on that is no longer than `room`, or TRAWL_NONE. */
static inline uint32_t first_within(const reporter *report, uint32_t pattern, uint64_t room)
{
    if (pattern == TRAWL_NONE || pattern_length(&report->dict->tree, pattern) <= room)
        return pattern;
    if (!report->answers)
        return leap_within(report->dict, pattern, room);
    uint32_t question = (uint32_t)room + 1;
    known_answer *known = slot_for(report, pattern, question);
    if (known->pattern != pattern || known->question != question)
        *known = (known_answer){pattern, question, leap_within(report->dict, pattern, room)};
    return known->found;
}

/* Looks for the end of the current line, from an offset in it. */
static inline void seek_next_line(reporter *report, uint64_t from)
{
    uint64_t found = find_byte(&report->view, from, report->dict->info.line_end);
    report->next_line = found < report->view.end ? found + 1 : UINT64_MAX;
}

#endif
