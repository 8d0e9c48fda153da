/* Many short seeds of one length, found without the dictionary.
 *
 * Substitutions call for tens of thousands of seeds of about ten bases. Their automaton fills
 * megabytes and is always in a deep state, so each base waits for memory. But the state of such an
 * automaton is just the last few bases, which make a number: the index has a bit for each. */
#ifndef TRAWL_DNA_INDEX_H
#define TRAWL_DNA_INDEX_H

#include <trawl/base.h>

enum { SHORTEST_INDEXED = 3, LONGEST_INDEXED = 13 }; /* from one word of bits to 8 MiB */

typedef struct {
    size_t span;
    uint64_t *present;    /* a bit for each spelling, read as a number in base 4 */
    uint32_t *first_seed; /* for each word of bits that has any: the number of its lowest seed */
} seed_index;

/* An empty index. Free it even if this fails. */
bool trawl_seed_index_open(seed_index *index, size_t span, const trawl_allocator *allocator);
void trawl_seed_index_free(seed_index *index, const trawl_allocator *allocator);

/* Add seeds in the order of their spellings, with numbers that follow one another. */
void trawl_seed_index_add(seed_index *index, uint32_t spelling, uint32_t number);

/* Gives `on_match` the seeds in a text of sets, an empty set being read as A, in no useful order.
 * Matches have no start. Up to fifteen sets are read past the end, and seeds that hang over either
 * end may be given too. Returns false if it was stopped. */
bool trawl_seed_index_scan(const seed_index *indexes, size_t count, const uint8_t *text,
                           size_t length, trawl_match_fn *on_match, void *context);

#endif
