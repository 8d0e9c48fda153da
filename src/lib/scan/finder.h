/* The first half of a scan: from a block of text to its hits, the bytes at which the automaton
 * reports. Lanes run the automaton over every byte; a filter runs it only inside windows. Both
 * leave the same hits, so the scan can change between them at any block. */
#ifndef TRAWL_SCAN_FINDER_H
#define TRAWL_SCAN_FINDER_H

#include "scan/route.h"
#include "scan/step.h"
#include "scan/tuner.h"

enum {
    MANY_LANES = 120,   /* a round of them lasts about as long as a load from memory */
    FAR_TEXT = 1 << 20, /* a text this long is not in a core's cache, but coming from memory */
    SHORT_TEXT = 2 * TEXT_SLACK /* up to here, a filter is given a padded copy */
};

typedef struct {
    const uint8_t *text; /* TEXT_SLACK more bytes can be read */
    size_t length;       /* at most BLOCK_SIZE */
    size_t known;        /* the bytes from `text` on that are the text's: at least `length` */
    bool final;          /* the text ends with them */
} text_block;

typedef struct {
    uint16_t start, end;
} text_window;

/* Lanes that are kept in memory, so that there can be many. */
typedef struct {
    size_t count;
    uint16_t starts[MANY_LANES];
    uint32_t states[MANY_LANES];
} lane_set;

typedef struct {
    const trawl_dict *dict;
    const scan_kernels *kernels;
    uint32_t state; /* after the last block */
    router routes, index_routes;
    bucket_table letters, index_letters; /* the alphabets, for the routes that go by runs */
    tuner tuners[MOST_FILTERS];          /* for the filters that have probes */
    const filter *probed;     /* one with a probe for all of the tree's patterns, or NULL */
    bool found_nothing;       /* in the last block, so that the next is worth skimming */
    bucket_table changing[2]; /* for list_pairs: each letter that folding changes */

    size_t hit_count;
    uint16_t hit_places[BLOCK_SIZE + LIST_SLACK];   /* of the last byte of a match, in order */
    uint32_t hit_states[BLOCK_SIZE + LONGEST_PATH]; /* the paths of a forged tree may overlap */

    /* The rest is room to work in, and most of it is seldom touched. */
    uint64_t bitmap[BLOCK_SIZE / 64 + 1];
    uint32_t trace[BLOCK_SIZE]; /* the state after each byte of each lane */
    uint16_t starts[BLOCK_SIZE + LIST_SLACK], places[BLOCK_SIZE + LIST_SLACK];
    uint8_t key_lengths[BLOCK_SIZE + 1];
    text_window windows[2][BLOCK_SIZE + 2]; /* for each filter of a route */
    text_window joined[BLOCK_SIZE / 2 + 2]; /* each but the first takes a byte, and a gap */
    uint64_t marks[BLOCK_SIZE / 64];        /* hits that were found out of order, by place */
    uint32_t marked_states[BLOCK_SIZE];
    uint8_t padded[SHORT_TEXT + TEXT_SLACK];
} finder;

void trawl_finder_open(finder *find, const trawl_dict *dict);

/* Finds the hits in the first block of `length` bytes, and returns the length of that block. One
 * with no hits may be longer than BLOCK_SIZE. `final` says that the text ends with these bytes. */
size_t trawl_find_hits(finder *find, const uint8_t *text, size_t length, bool final);

/* How many of the first bytes can be passed over, folded or not, since no match lies in them. */
size_t trawl_skim(finder *find, const uint8_t *text, size_t length);

/* Whether a whole text that is short can be seen at a glance to have no hits. */
static inline bool is_ruled_out(finder *find, const uint8_t *text, size_t length)
{
    const probe *strict = find->probed ? &find->probed->material->strict : NULL;
    return strict && length <= SHORT_TEXT && length >= WIDEST_VECTOR + strict->material->shortest &&
           find->kernels->probe(strict, text, length + 1 - strict->material->shortest, false,
                                find->starts) == 0;
}

/* Lists in `starts` each of `count` places whose first two bytes the tables may let through, and
 * returns how many. */
static inline size_t list_pairs(finder *find, bucket_table tables[2], const uint8_t *text,
                                size_t count)
{
    const probe pairs = {.dealt = {1, tables}, .form = PROBE_WHOLE, .width = 2, .offsets = {0, 1}};
    return find->kernels->probe(&pairs, text, count, false, find->starts);
}

/* Folds the whole letters beyond ASCII, in place. TEXT_SLACK more bytes can be read. */
void trawl_fold_quickly(finder *find, uint8_t *text, size_t length);

static inline tuner *tuner_of(finder *find, const filter *chosen)
{
    return &find->tuners[chosen - find->dict->filters];
}

/* The two ways. Each sets the hits and the state. Lanes choose their own block, and return its
 * length. A filter returns false, with no hits and the state as it was, if it would skip too
 * little. */
size_t trawl_run_lanes(finder *find, const uint8_t *text, size_t length, bool many);
bool trawl_run_filters(finder *find, const route *chosen, const text_block *block);

/* A sample's first two stages, at `count` starts; with `letters`, runs of them are the first. Lists
 * those that pass in `starts` and `key_lengths`, and returns how many. */
size_t trawl_propose_keys(finder *find, const filter *chosen, const bucket_table *letters,
                          const uint8_t *text, size_t count);

/* The second half of a filter's work. The first `carried` bytes are a window too, which goes on
 * from the state of the last block. */
bool trawl_run_windows(finder *find, const text_block *block, size_t carried);

/* Takes `steps` steps in each lane, and reads one byte more. Lane i's trace begins at i * pitch. */
void trawl_step_many(finder *find, const uint8_t *text, lane_set *lanes, size_t steps,
                     size_t pitch);

/* Sets a bit of the bitmap for each of the trace's first `length` states that reports. */
static inline void mark_trace(finder *find, size_t length)
{
    memset(find->trace + length, 0, -length % 64 * sizeof *find->trace);
    find->kernels->mark_reporting(find->trace, length, find->bitmap);
}

/* Adds a hit for each of the first `length` bits that is set, with its state from `states`. */
static inline void take_hits(finder *find, uint64_t *bitmap, const uint32_t *states, size_t length)
{
    uint16_t *places = find->hit_places + find->hit_count;
    size_t count = find->kernels->list_bits(bitmap, length, places);
    for (size_t i = 0; i < count; i++)
        find->hit_states[find->hit_count + i] = states[places[i]];
    find->hit_count += count;
}

/* Steps through the bytes [start, end) one by one, and adds their hits. */
static inline uint32_t walk(finder *find, uint32_t state, const uint8_t *text, size_t start,
                            size_t end)
{
    const trawl_dict *dict = find->dict;
    for (size_t at = start; at < end; at++) {
        state = step(dict, false, state, text[at]);
        if (reports(state)) {
            find->hit_places[find->hit_count] = (uint16_t)at;
            find->hit_states[find->hit_count++] = state;
        }
    }
    return state;
}

#endif
