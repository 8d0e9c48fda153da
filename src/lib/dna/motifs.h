/* A compiled list of motifs.
 *
 * A target is a motif as the plus strand spells it: number 2n is motif n, and 2n + 1 its reverse
 * complement. Targets are found through probes. If a target with k substitutions is cut into
 * pieces, and piece i is allowed a(i) of them, where the a(i) + 1 add up to k + 1, then some piece
 * is within its allowance. So each piece is a probe, and its seeds, which go into the dictionary or
 * an index, are its spellings within that allowance. A target that has no cheap seeds has one
 * probe, which slides over every start. Either way a probe only proposes: the whole target is
 * then checked.
 *
 * The same holds of k edits, if no piece has an allowance. */
#ifndef TRAWL_DNA_MOTIFS_H
#define TRAWL_DNA_MOTIFS_H

#include <trawl/dna.h>

#include "dna/bases.h"
#include "dna/index.h"
#include "dna/kernels.h"
#include "dna/pam.h"

enum { HEAD_WORDS = 2, HEAD_BASES = HEAD_WORDS * WORD_BASES };

/* Half a cache line, which is all that the check of a short motif reads. */
typedef struct {
    uint64_t head[HEAD_WORDS]; /* the target's first letters, packed; empty sets past its end */
    uint32_t target, length;
    uint32_t letters;       /* where the target begins in `sets` */
    uint32_t end : 24;      /* of the piece in the target; a sliding piece begins at 0 */
    uint32_t span : 5;      /* the length of its seeds, or 0 if it slides */
    uint32_t indexed : 1;   /* they are cheaper in an index than in the dictionary */
    uint32_t allowance : 2; /* substitutions that its seeds spell out */
} motif_probe;

/* What one seed proposes for one probe. Many probes may share a seed, so their leads lie side by
 * side, each with enough of its target to be dismissed without a look at the probe.
 * With edits the fields are used as partners.h says. */
typedef struct {
    uint64_t word; /* sixteen letters of the target, as few of them in the piece as can be */
    uint32_t probe;
    uint16_t back;   /* how far before the seed's end they begin */
    uint16_t needed; /* how many of them a hit must match */
} seed_lead;

struct trawl_motifs {
    trawl_allocator allocator;
    const motif_kernels *kernels;
    unsigned substitutions, edits; /* one of them is 0 */
    strand_pam pams[2];            /* for plus and for minus */
    size_t count, longest;
    uint32_t *lengths; /* of each motif */

    uint8_t *sets;     /* every target's letters, each target filled up to a whole word with 0 */
    uint8_t *residues; /* of protein: those that the sets stand for; else NULL */
    bool il;
    motif_probe *probes;
    size_t probe_count, sliding_count; /* the sliding ones come first */

    /* Seeds are numbered through the dictionary, which is NULL if it has none, and the indexes. */
    trawl_dict *seeds;
    seed_index indexes[MAX_INDEXES];
    size_t index_count;
    uint32_t indexed_spans; /* a bit for each length of seed that goes into an index */
    bool anchored;          /* the indexes are looked at only beside a PAM */
    seed_lead *leads;
    uint32_t *first_lead; /* of each seed, and then their number */
    size_t reach;         /* no seed ends further than this from its target's start */
    bool has_allowances;  /* a seed in the dictionary spells out a substitution */

    /* With edits. */
    uint64_t *masks;
    uint32_t *first_mask; /* of each target, in words */
    edit_lanes *lanes;    /* of the sliding probes */
};

static inline unsigned allowed_changes(const trawl_motifs *motifs)
{
    return motifs->substitutions + motifs->edits;
}

/* What the index of a probe that has one must be. */
static inline index_shape shape_for(const trawl_motifs *motifs, const motif_probe *probe)
{
    if (!motifs->anchored)
        return (index_shape){.span = probe->span};
    const strand_pam *pam = &motifs->pams[probe->target & 1];
    ptrdiff_t pam_start = pam->before ? -(ptrdiff_t)pam->length : (ptrdiff_t)probe->length;
    return (index_shape){probe->span, probe->target & 1, probe->end - pam_start};
}

#endif
