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
    const uint8_t *residues;  /* of protein: those that the sets stand for */
    size_t length;
    size_t first, starts;   /* hits that start outside [first, starts) are another window's */
    uint64_t position;      /* of the first base in its record */
    uint64_t record_length; /* UINT64_MAX until its last window */
} base_window;

typedef struct {
    const trawl_motifs *motifs;
    trawl_hit_fn *on_hits;
    void *context;
    trawl_stream *seeds;
    trawl_match_fn *check; /* takes the occurrences of seeds */

    /* A window is searched a block of starts at a time. Its hits are found in no useful order,
     * some of them twice, so they are held as keys that sort; see keys.c. */
    const base_window *window;
    size_t begin, end; /* the block */
    size_t stride;     /* its length, which shrinks where the hits would not fit */
    uint64_t *keys, *spare_keys;
    size_t key_count, key_room;
    unsigned target_shift, start_shift;

    /* With edits: the end that was settled last, since each piece of a hit proposes it. */
    size_t settled_end;
    uint32_t settled_target;
} motif_search;

/* The search must then stay where it is. Close it even if this fails. */
trawl_status trawl_motif_search_open(motif_search *search, const trawl_motifs *motifs,
                                     trawl_hit_fn *on_hits, void *context);
void trawl_motif_search_close(motif_search *search);

/* False if the caller's function stopped it. */
bool trawl_motif_search_window(motif_search *search, const base_window *window);

enum { MISMATCH_BITS = 8 };

/* With edits one hit may be found many times. Drops the repeats, and says if that was enough. */
bool trawl_make_room_for_keys(motif_search *search);

/* `start` is in the block. False if there is no room. */
static inline bool keep_key(motif_search *search, const motif_probe *probe, size_t start,
                            size_t end, size_t mismatches)
{
    if (search->key_count == search->key_room && !trawl_make_room_for_keys(search))
        return false;
    uint64_t excess = end - start + search->motifs->edits - probe->length;
    search->keys[search->key_count++] = (uint64_t)(start - search->begin) << search->start_shift |
                                        (uint64_t)probe->target << search->target_shift |
                                        excess << MISMATCH_BITS | mismatches;
    return true;
}

/* Gives the block's hits to the caller's function. False if that stopped it. */
bool trawl_report_keys(motif_search *search);

#endif
