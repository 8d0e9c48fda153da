/* Spells out the seeds of the planned probes, and builds their dictionary. */
#ifndef TRAWL_DNA_SEEDS_H
#define TRAWL_DNA_SEEDS_H

#include "dna/motifs.h"

/* What it has made by the time that it fails belongs to `motifs`. */
trawl_status trawl_motifs_seed(trawl_motifs *motifs, trawl_isa isa);

#endif
