/* Finds the hits in a window of bases, and reports them in order. */
#ifndef TRAWL_DNA_SEARCH_H
#define TRAWL_DNA_SEARCH_H

#include <trawl/stream.h>

#include "dna/motifs.h"

/* Bytes that may be read on either side of a window. They must be sets, but which does not matter.
 */
enum { WINDOW_MARGIN = SLIDE_STARTS + 2 * HEAD_BASES };

typedef struct {
    const uint8_t *sets;
    const uint8_t *seed_text; /* the same bases, as the dictionary is to see them */
    size_t length;
    size_t starts;      /* hits that start at or after this are left to a later window */
    size_t longest_hit; /* longer ones are dropped */
    uint64_t position;  /* of the first base in its record */
} base_window;

typedef struct {
    const trawl_motifs *motifs;
    trawl_hit_fn *on_hits;
    void *context;
    trawl_stream *seeds;
    trawl_match_fn *check; /* takes the occurrences of seeds */

    /* A window is searched a block of starts at a time. Its hits are found in no useful order,
     * some of them twice, so they are held as keys that sort: start, target, mismatches. */
    const base_window *window;
    size_t begin, end; /* the block */
    size_t stride;     /* its length, which shrinks where the hits would not fit */
    uint64_t *keys, *spare_keys;
    size_t key_count, key_room;
    unsigned start_shift;
} motif_search;

/* The search must then stay where it is. Close it even if this fails. */
trawl_status trawl_motif_search_open(motif_search *search, const trawl_motifs *motifs,
                                     trawl_hit_fn *on_hits, void *context);
void trawl_motif_search_close(motif_search *search);

/* False if the caller's function stopped it. */
bool trawl_motif_search_window(motif_search *search, const base_window *window);

#endif
