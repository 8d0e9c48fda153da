/* The hits of a batch of records, part by part. */
#ifndef COMMANDS_DNA_HITS_H
#define COMMANDS_DNA_HITS_H

#include "commands/dna/settings.h"
#include "input/sequence/parser.h"

/* How the parser must cut records, so that each part has all that decides its hits. */
sequence_options parsing_for(const dna_settings *settings, const char *name, uint64_t offset);

/* Whether the PAM lies before the hit on the plus strand. */
static inline bool pam_is_before(const dna_settings *settings, const trawl_hit *hit)
{
    return settings->search.pam5 != hit->minus;
}

/* Takes some of a part's hits, in order, at their places in the batch's bases. False stops. */
typedef bool part_hits_fn(void *context, const record_part *part, const trawl_hit *hits,
                          size_t count);

typedef struct hit_finder hit_finder;

/* One for each thread. NULL for lack of memory. */
hit_finder *hit_finder_open(const dna_settings *settings);
void hit_finder_close(hit_finder *finder);

void find_hits(hit_finder *finder, const sequence_batch *batch, part_hits_fn *take, void *context);

#endif
