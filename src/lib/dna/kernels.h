/* The loops that touch every base, compiled for each instruction set. */
#ifndef TRAWL_DNA_KERNELS_H
#define TRAWL_DNA_KERNELS_H

#include <trawl/dict.h>

enum {
    SLIDE_STARTS = 256,     /* tried at once: four of the widest vectors share each motif letter */
    MAX_SLIDE_LETTERS = 255 /* so that a count of mismatches fits a byte */
};

typedef struct {
    /* Writes the set of each letter of a text. */
    void (*encode)(const uint8_t *restrict letters, size_t count, uint8_t *restrict sets);
    /* Copies sets, with A for each empty one. */
    void (*fill_unknown)(const uint8_t *restrict sets, size_t count, uint8_t *restrict filled);
    /* Lays the first `letters` of a motif at each of SLIDE_STARTS places in the text, and lists
     * those with at most `allowed` mismatches, an N counting as none. Returns how many. */
    size_t (*slide)(const uint8_t *text, const uint8_t *motif, size_t letters, uint8_t allowed,
                    uint8_t starts[SLIDE_STARTS]);
    double slide_cost; /* nanoseconds for each letter of the motif and base of the text */
} motif_kernels;

/* NULL if this processor cannot run the instruction set. */
const motif_kernels *trawl_motif_kernels(trawl_isa isa);

#endif
