/* The motif search by its definition, and a check of the library against it. */
#ifndef TESTS_DNA_REFERENCE_H
#define TESTS_DNA_REFERENCE_H

#include <trawl/dna.h>

typedef struct {
    const trawl_pattern *motifs;
    size_t count;
    trawl_motif_options options;
    trawl_topology topology;
} motif_job;

/* Scans the record in feeds of up to `longest_feed` bases as `seed` cuts
 * them, and aborts at the first hit that the definition does not give. Returns how many it has. */
size_t check_record(const motif_job *job, const trawl_motifs *compiled, const uint8_t *bases,
                    size_t length, size_t longest_feed, uint64_t seed);

#endif
