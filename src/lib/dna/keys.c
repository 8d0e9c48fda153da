/* A key is a hit as a number that sorts. From the highest bits down it holds the start in the
 * block, the target, with edits the length less the least that it can be, and the mismatches. */
#include "dna/search.h"
#include "dna/sort.h"

enum { HIT_BATCH = 256 };

static void sort_keys(motif_search *search)
{
    const uint64_t *keys =
        trawl_sort_keys(search->keys, search->spare_keys, search->key_count, MISMATCH_BITS);
    size_t kept = 0;
    for (size_t i = 0; i < search->key_count; i++)
        if (kept == 0 || keys[i] != search->keys[kept - 1])
            search->keys[kept++] = keys[i];
    search->key_count = kept;
}

bool trawl_make_room_for_keys(motif_search *search)
{
    if (!search->motifs->edits)
        return false;
    sort_keys(search);
    return search->key_count <= search->key_room / 2;
}

static trawl_hit hit_of(const motif_search *search, uint64_t key)
{
    const base_window *window = search->window;
    uint32_t target = (key & low_bits(search->start_shift)) >> search->target_shift;
    uint64_t start = window->position + search->begin + (key >> search->start_shift);
    uint64_t length = search->motifs->lengths[target / 2] - search->motifs->edits +
                      ((key & low_bits(search->target_shift)) >> MISMATCH_BITS);
    if (start >= window->record_length) /* only its PAM lies before the origin */
        start -= window->record_length;
    return (trawl_hit){start, start + length, target / 2, key & low_bits(MISMATCH_BITS),
                       target & 1};
}

bool trawl_report_keys(motif_search *search)
{
    sort_keys(search);
    trawl_hit hits[HIT_BATCH];
    for (size_t first = 0; first < search->key_count; first += HIT_BATCH) {
        size_t count = min_size(search->key_count - first, HIT_BATCH);
        for (size_t i = 0; i < count; i++)
            hits[i] = hit_of(search, search->keys[first + i]);
        if (!search->on_hits(search->context, hits, count))
            return false;
    }
    return true;
}
