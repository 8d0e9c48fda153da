/* What each way of finding a target would cost on random bases, in nanoseconds for each base of
 * the text. A seed costs its building, spread over the bases that are expected, and a check
 * wherever it occurs. The figures need only be right within a factor of two or so. */
#ifndef TRAWL_DNA_COSTS_H
#define TRAWL_DNA_COSTS_H

#include "dna/motifs.h"

typedef struct {
    double bases;
    double targets;
    double check;  /* what a lead costs beyond following it: with edits, an alignment */
    double looked; /* the part of the places at which an index is looked at */
    /* How many pieces share the index of each length. With none, there is to be no such index. */
    double index_users[LONGEST_INDEXED + 1];
} cost_basis;

typedef struct {
    double cost;
    bool indexed;
} piece_price;

/* The cheaper of the dictionary and an index, for a piece that has `seeds` spellings and stands for
 * `part` of its target's substitutions + 1. */
piece_price trawl_price_piece(const cost_basis *basis, size_t span, double seeds, double part);

/* What a lead costs with edits, beyond following it. */
double trawl_price_edited_lead(const trawl_motifs *motifs);

/* No slide costs less. */
double trawl_least_slide_cost(const trawl_motifs *motifs);

/* Sets the probe's `end` to how many of its first letters are worth sliding. Returns the cost. */
double trawl_price_slide(const trawl_motifs *motifs, motif_probe *probe);

#endif
