/* Many short seeds of one length, found without the dictionary.
 *
 * Substitutions call for tens of thousands of seeds of about ten bases. Their automaton fills
 * megabytes and is always in a deep state, so each base waits for memory. But the state of such an
 * automaton is just the last few bases, which make a number: the index has a bit for each. */
#ifndef TRAWL_DNA_INDEX_H
#define TRAWL_DNA_INDEX_H

#include <trawl/base.h>

#include "dna/bases.h"

enum { SHORTEST_INDEXED = 3, LONGEST_INDEXED = 13 }; /* from one word of bits to 8 MiB */

enum { MAX_INDEXES = 32 };

typedef struct {
    size_t span;
    bool minus;         /* if it is anchored: the strand of its pieces, */
    ptrdiff_t distance; /* and how far after the PAM's start they end */
} index_shape;

static inline bool same_shape(index_shape one, index_shape other)
{
    return one.span == other.span && one.minus == other.minus && one.distance == other.distance;
}

typedef struct {
    index_shape shape;
    uint64_t *present;    /* a bit for each spelling, read as a number in base 4 */
    uint32_t *first_seed; /* for each word of bits that has any: the number of its lowest seed */
} seed_index;

/* Makes an empty index of one that has only its shape. Free it even if this fails. */
bool trawl_seed_index_open(seed_index *index, const trawl_allocator *allocator);
void trawl_seed_index_free(seed_index *index, const trawl_allocator *allocator);

/* Add seeds in the order of their spellings, with numbers that follow one another. */
void trawl_seed_index_add(seed_index *index, uint32_t spelling, uint32_t number);

/* Eight sets as digits in base 4, the first highest. */
static inline uint64_t digits_of(const uint8_t *sets)
{
    uint64_t word = __builtin_bswap64(load64(sets));
    word = (word >> 1 & 0x0707070707070707U) - (word >> 3 & 0x0101010101010101U);
    word = (word | word >> 6) & 0x000f000f000f000fU;
    word = (word | word >> 12) & 0x000000ff000000ffU;
    return (word | word >> 24) & 0xffff;
}

/* Of a spelling that is present. */
static inline uint32_t seed_number(const seed_index *index, uint64_t spelling)
{
    uint64_t lower = index->present[spelling / 64] & ((UINT64_C(1) << spelling % 64) - 1);
    return index->first_seed[spelling / 64] + count_bits(lower);
}

/* Gives `on_match` the seeds in a text of sets, an empty set being read as A, in no useful order.
 * Matches have no start. Up to fifteen sets are read past the end, and seeds that hang over either
 * end may be given too. Returns false if it was stopped. */
bool trawl_seed_index_scan(const seed_index *indexes, size_t count, const uint8_t *text,
                           size_t length, trawl_match_fn *on_match, void *context);

#endif
