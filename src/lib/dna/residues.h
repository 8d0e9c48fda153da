/* Protein is searched by the means that DNA is. Each residue is read as one of four bases, and X in
 * a motif as N. That loses no hit, since residues that agree have bases that agree. The residues
 * themselves are compared only where the bases have passed. */
#ifndef TRAWL_DNA_RESIDUES_H
#define TRAWL_DNA_RESIDUES_H

#include "dna/bases.h"

enum { ANY_RESIDUE = 'x' };

/* A letter in lower case, or 0 for any other byte. With `il`, I and J (I or L) are L. */
static inline uint8_t residue_of(uint8_t letter, bool il)
{
    uint8_t lower = letter | 0x20;
    if (lower < 'a' || lower > 'z')
        return 0;
    return il && (lower == 'i' || lower == 'j') ? 'l' : lower;
}

/* Each base stands for about a quarter of the residues of natural proteins. */
static inline uint8_t base_of_residue(uint8_t residue)
{
    enum { A = BASE_A, C = BASE_C, G = BASE_G, T = BASE_T };
    /*                                   a  b  c  d  e  f  g  h  i  j  k  l  m  n  o */
    static const uint8_t bases[32] = {A, C, C, T, T, T, A, C, G, A, A, T, A, A, C, G,
                                      /* p  q  r  s  t  u  v  w  x  y  z */
                                      C, G, T, G, G, T, G, C, A, A, G};
    return bases[residue % 32];
}

static inline size_t count_other_residues(const uint8_t *motif, const uint8_t *text, size_t length)
{
    size_t others = 0;
    for (size_t at = 0; at < length; at++)
        others += motif[at] == ANY_RESIDUE ? text[at] == 0 : text[at] != motif[at];
    return others;
}

#endif
