/* Hits with insertions and deletions.
 *
 * The table of edit distances between a target and the text is kept a column at a time, as bits
 * that say where it rises and falls from one letter to the next (Myers, 1999). */
#ifndef TRAWL_DNA_EDITS_H
#define TRAWL_DNA_EDITS_H

#include "dna/search.h"

/* Gives the planned motifs their masks and their lanes. What it has made by the time that it fails
 * belongs to `motifs`. */
trawl_status trawl_motifs_prepare_edits(trawl_motifs *motifs);

/* Keeps the keys of the target's hits that lie within the bases [from, to) of the window, and
 * perhaps of others. Both may be outside the window. False if there is no room for a key. */
bool trawl_check_edits(motif_search *search, const motif_probe *probe, ptrdiff_t from,
                       ptrdiff_t to);

/* The same for all the sliding probes, and the whole block. */
bool trawl_sweep_block(motif_search *search);

#endif
