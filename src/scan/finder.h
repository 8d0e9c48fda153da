/* The first half of a scan: from a block of text to its hits, the bytes at which the automaton
 * reports. Lanes run the automaton over every byte; a filter runs it only inside windows. Both
 * leave the same hits, so the scan can change between them at any block. */
#ifndef TRAWL_SCAN_FINDER_H
#define TRAWL_SCAN_FINDER_H

#include "scan/kernels.h"
#include "scan/route.h"
#include "scan/walk.h"

enum {
    LANE_COUNT = 8, /* enough loads in flight to hide the cache's latency */
    LANE_LENGTH =
        1088, /* not a power of two, or the lanes would contend for one set of the cache */
    TRACE_SIZE = LANE_COUNT * LANE_LENGTH
};

typedef struct {
    const uint8_t *text; /* for a filter, TEXT_SLACK more bytes can be read */
    size_t length;       /* at most BLOCK_SIZE */
    size_t known;        /* the bytes from `text` on that are the text's: at least `length` */
    bool final;          /* the text ends with them */
} text_block;

typedef struct {
    uint16_t start, end;
} text_window;

typedef struct {
    const trawl_dict *dict;
    const scan_kernels *kernels;
    uint32_t state; /* after the last block */
    router routes;

    size_t hit_count;
    uint16_t hit_places[BLOCK_SIZE + LIST_SLACK]; /* of the last byte of a match, in order */
    uint32_t hit_states[BLOCK_SIZE + 1];

    uint64_t bitmap[BLOCK_SIZE / 64];
    uint32_t trace[TRACE_SIZE + 64]; /* the state after each byte, for lanes */
    uint16_t samples[BLOCK_SIZE + LIST_SLACK], starts[BLOCK_SIZE + LIST_SLACK];
    uint8_t key_lengths[BLOCK_SIZE + 1];
    text_window windows[2][BLOCK_SIZE + 1]; /* for each sieve of a filter */
    uint8_t padded[3 * TEXT_SLACK + TEXT_SLACK];
} finder;

void trawl_finder_open(finder *find, const trawl_dict *dict);

/* Finds the hits in the first block of `length` bytes, and returns the length of that block.
 * `final` says that the text ends with these bytes. */
size_t trawl_find_hits(finder *find, const uint8_t *text, size_t length, bool final);

/* The two ways. Each sets the hits and the state, and adds what it did to `work`. A filter returns
 * false, and does nothing, if a long match may already be under way. */
void trawl_run_lanes(finder *find, const uint8_t *text, size_t length, work_done *work);
bool trawl_run_filter(finder *find, const route *chosen, const text_block *block, work_done *work);

/* Steps through the bytes [start, end) one by one, and adds their hits. The store is made whether
 * or not there is a hit, to spare a branch that cannot be predicted. */
static ALWAYS_INLINE uint32_t walk(finder *find, bool complete, uint32_t state, const uint8_t *text,
                                   size_t start, size_t end)
{
    const trawl_dict *dict = find->dict;
    size_t count = find->hit_count;
    for (size_t at = start; at < end; at++) {
        state = step(dict, complete, state, text[at]);
        find->hit_places[count] = (uint16_t)at;
        find->hit_states[count] = state;
        count += reports(state);
    }
    find->hit_count = count;
    return state;
}

#endif
