/* The matches that do not come straight from the automaton: those of the index, and all those of
 * indicators. They are gathered for a stretch of text, judged, and sorted for the reporter. */
#ifndef TRAWL_SCAN_GATHER_H
#define TRAWL_SCAN_GATHER_H

#include "scan/decoded.h"
#include "scan/reporter.h"

typedef struct {
    finder *find;
    reporter *report;

    /* The stretch in hand, and the offset of its first byte. */
    stretch text;
    uint64_t from;
    size_t behind, ahead; /* how much of the text around it is wanted */
    uint8_t *room;        /* for a copy, where that does not lie in one place */
    byte_marks marks;

    trawl_match *matches, *spare;
    size_t count, capacity; /* it holds all that can end at one byte; `count` may run past it */

    /* For indicators. */
    decoded_text decoded;
    bool decoding;   /* what is sighted lies in the decoded text */
    finder *second;  /* the automaton's scan of that */
    uint8_t *folded; /* and a copy for it, if letters beyond ASCII are folded */
} gatherer;

/* NULL for want of memory. */
gatherer *trawl_gatherer_open(finder *find, reporter *report);
void trawl_gatherer_free(gatherer *gather);

/* Reports all that ends in a block, for which the automaton has found these hits. */
void trawl_report_gathered(gatherer *gather, hit_list hits, size_t length);

/* Adds the indicators of the stretch, in no order and with repeats. */
void trawl_gather_indicators(gatherer *gather, hit_list hits);

static inline uint64_t offset_of(const gatherer *gather, const uint8_t *byte)
{
    return gather->from + (uint64_t)(byte - (gather->text.origin + MARGIN));
}

/* A pattern of NULs can seem to start before the text. */
static inline void add_match(gatherer *gather, trawl_match match)
{
    if (match.start < match.end && gather->count++ < gather->capacity)
        gather->matches[gather->count - 1] = match;
}

#endif
