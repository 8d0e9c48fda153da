/* Chooses how each target is found, by what it would cost on random bases. */
#ifndef TRAWL_DNA_PLAN_H
#define TRAWL_DNA_PLAN_H

#include "dna/motifs.h"

enum {
    MAX_SEED = 20,    /* the dictionary's filter gains nothing from longer ones */
    MAX_ALLOWANCE = 2 /* a third substitution would take thousands of seeds for each piece */
};

/* How many spellings a piece has with exactly 0, 1 and 2 substitutions. */
typedef struct {
    double with[MAX_ALLOWANCE + 1];
} spellings;

#define SPELLINGS_OF_NOTHING ((spellings){{1}})

/* Lengthens the piece by a letter that accepts `accepted` of the four bases. */
static inline void lengthen_spellings(spellings *piece, unsigned accepted)
{
    for (size_t made = MAX_ALLOWANCE; made > 0; made--)
        piece->with[made] = piece->with[made] * accepted + piece->with[made - 1] * (4 - accepted);
    piece->with[0] *= accepted;
}

/* Seeds are sorted as words that hold two bits a base, a marker and the number of their probe. */
static inline size_t longest_seed(size_t probes)
{
    return min_size(MAX_SEED, (63 - bits_for(probes)) / 2);
}

/* Gives `motifs` its probes, and its indexes their shapes.
 * `targets` has a probe for each target, complete but for the piece. */
trawl_status trawl_motifs_plan(trawl_motifs *motifs, const motif_probe *targets, size_t count,
                               uint64_t expected_bases);

#endif
