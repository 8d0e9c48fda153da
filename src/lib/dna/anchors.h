/* Beside a PAM, a piece can lie only at one distance from it. So the pieces of each strand and
 * distance have an index of their own, which is looked at only where the PAM stands. */
#ifndef TRAWL_DNA_ANCHORS_H
#define TRAWL_DNA_ANCHORS_H

#include "dna/search.h"

/* Whether the motifs have a PAM that is worth finding first. */
bool trawl_can_anchor(const trawl_motifs *motifs);

/* Checks the seeds in the first `length` bases from the block's start. False if there is no room
 * for a key. */
bool trawl_look_beside_pams(motif_search *search, size_t length);

#endif
