/* Bases as sets. A base of the text is one bit, or none if it is no base, and a letter of a motif
 * is the bits that it accepts. So a letter matches when the two have a bit in common. */
#ifndef TRAWL_DNA_BASES_H
#define TRAWL_DNA_BASES_H

#include <stdbool.h>

#include "base/bits.h"

enum { BASE_A = 1, BASE_C = 2, BASE_G = 4, BASE_T = 8, BASE_ANY = 15 };

enum { WORD_BASES = 16 }; /* sets of four bits in a word */

/* The set that an IUPAC code stands for, or 0. */
uint8_t trawl_bases_of_code(uint8_t letter);

static inline uint8_t complement_bases(uint8_t set)
{
    return (uint8_t)((set & BASE_A) << 3 | (set & BASE_C) << 1 | (set & BASE_G) >> 1 |
                     (set & BASE_T) >> 3);
}

static inline unsigned count_bases(uint8_t set)
{
    return (set & 1U) + (set >> 1 & 1U) + (set >> 2 & 1U) + (set >> 3);
}

/* The kinds of a base of the text, from 0: none, A, C, G and T. */
enum { BASE_KINDS = 5 };

static inline unsigned kind_of_base(unsigned base)
{
    return 0x400030210U >> 4 * base & 7;
}

/* How many bits it takes to tell `count` things apart. */
static inline unsigned bits_for(size_t count)
{
    return count > 1 ? 64 - (unsigned)__builtin_clzll(count - 1) : 0;
}

/* Sixteen sets in one word. The second eight lie between the first eight, which is as good as any
 * order when both sides of a comparison use it, and takes only two loads. */
static inline uint64_t pack_bases(const uint8_t *sets)
{
    return load64(sets) | load64(sets + 8) << 4;
}

/* How many of sixteen bases of the text are accepted by a packed word of a motif. */
static inline unsigned count_accepted(const uint8_t *text, uint64_t accepted)
{
    return (unsigned)__builtin_popcountll(pack_bases(text) & accepted);
}

#endif
