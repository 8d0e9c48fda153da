/* The loops that touch every base, compiled for each instruction set. */
#ifndef TRAWL_DNA_KERNELS_H
#define TRAWL_DNA_KERNELS_H

#include <trawl/dict.h>

#include "dna/bases.h"

enum {
    SLIDE_STARTS = 256,     /* tried at once: four of the widest vectors share each motif letter */
    MAX_SLIDE_LETTERS = 255 /* so that a count of mismatches fits a byte */
};

enum { SWEPT_LANES = 16, LANE_LETTERS = 32 };

/* The last letters of several targets, a bit for each, to be aligned side by side. */
typedef struct {
    uint32_t masks[BASE_KINDS][SWEPT_LANES]; /* the letters that accept each kind of base */
    uint32_t used[SWEPT_LANES];              /* the bits that are letters */
    uint32_t letters[SWEPT_LANES];           /* how many those are */
} edit_lanes;

typedef struct {
    /* Writes the set of each letter of a text. */
    void (*encode)(const uint8_t *restrict letters, size_t count, uint8_t *restrict sets);
    /* Copies sets, with A for each empty one. */
    void (*fill_unknown)(const uint8_t *restrict sets, size_t count, uint8_t *restrict filled);
    /* Lays the first `letters` of a motif at each of SLIDE_STARTS places in the text, and lists
     * those with at most `allowed` mismatches, an N counting as none. Returns how many. */
    size_t (*slide)(const uint8_t *text, const uint8_t *motif, size_t letters, uint8_t allowed,
                    uint8_t starts[SLIDE_STARTS]);
    /* A bit for each lane that is within `allowed` edits of some stretch of the text. */
    uint32_t (*sweep)(const uint8_t *text, size_t length, const edit_lanes *lanes,
                      uint32_t allowed);
    double slide_cost; /* nanoseconds for each letter of the motif and base of the text */
} motif_kernels;

/* NULL if this processor cannot run the instruction set. */
const motif_kernels *trawl_motif_kernels(trawl_isa isa);

#endif
