#include "dna/search.h"

#include "base/memory.h"
#include "dna/sort.h"

enum {
    MISMATCH_BITS = 8,
    USUAL_KEYS = 16384, /* with their spares, well inside the second cache */
    MAX_STRIDE = 1 << 22,
    HIT_BATCH = 256
};

/* Exact up to the number that is allowed; past that it may stop counting. */
static ALWAYS_INLINE size_t count_mismatches(const trawl_motifs *motifs, const motif_probe *probe,
                                             const uint8_t *text)
{
    size_t checked = min_size(probe->length, HEAD_BASES);
    size_t accepted =
        count_accepted(text, probe->head[0]) + count_accepted(text + WORD_BASES, probe->head[1]);
    while (checked - accepted <= motifs->substitutions && checked < probe->length) {
        uint64_t word = pack_bases(motifs->sets + probe->letters + checked);
        accepted += count_accepted(text + checked, word);
        checked = min_size(probe->length, checked + WORD_BASES);
    }
    return checked - accepted;
}

/* Keeps a key if the probe's target is at `start`. False if there is no room for it. */
static ALWAYS_INLINE bool check_start(motif_search *search, const motif_probe *probe, size_t start)
{
    const base_window *window = search->window;
    size_t in_block = start - search->begin; /* huge for a start before the block */
    if (in_block >= search->end - search->begin || start + probe->length > window->length)
        return true;
    size_t mismatches = count_mismatches(search->motifs, probe, window->sets + start);
    if (mismatches > search->motifs->substitutions || probe->length > window->longest_hit)
        return true;
    if (search->key_count == search->key_room)
        return false;
    search->keys[search->key_count++] = (uint64_t)in_block << search->start_shift |
                                        (uint64_t)probe->target << MISMATCH_BITS | mismatches;
    return true;
}

/* A batch's leads are all looked up before any is read, so that their cache misses overlap. */
static ALWAYS_INLINE bool follow_leads(motif_search *search, const trawl_match *matches,
                                       size_t count)
{
    const seed_lead *leads = search->motifs->leads;
    const uint32_t *first_lead = search->motifs->first_lead;
    const uint8_t *text = search->window->sets;
    for (size_t i = 0; i < count; i++) {
        __builtin_prefetch(&leads[first_lead[matches[i].pattern]]);
        __builtin_prefetch(&leads[first_lead[matches[i].pattern + 1] - 1]);
    }
    for (size_t i = 0; i < count; i++) {
        size_t end = search->begin + (size_t)matches[i].end;
        const seed_lead *last = &leads[first_lead[matches[i].pattern + 1]];
        for (const seed_lead *lead = &leads[first_lead[matches[i].pattern]]; lead < last; lead++) {
            if (count_accepted(text + end - lead->back, lead->word) < lead->needed)
                continue;
            const motif_probe *probe = &search->motifs->probes[lead->probe];
            if (!check_start(search, probe, end - probe->end))
                return false;
        }
    }
    return true;
}

static bool check_seeds(void *context, const trawl_match *matches, size_t count)
{
    return follow_leads(context, matches, count);
}

#ifdef __x86_64__
__attribute__((target("popcnt"))) static bool
check_seeds_by_popcnt(void *context, const trawl_match *matches, size_t count)
{
    return follow_leads(context, matches, count);
}
#endif

static bool slide_block(motif_search *search)
{
    const trawl_motifs *motifs = search->motifs;
    for (size_t at = search->begin; motifs->sliding_count && at < search->end; at += SLIDE_STARTS)
        for (size_t i = 0; i < motifs->sliding_count; i++) {
            const motif_probe *probe = &motifs->probes[i];
            if (at + probe->length > search->window->length)
                continue;
            uint8_t starts[SLIDE_STARTS];
            size_t count =
                motifs->kernels->slide(search->window->sets + at, motifs->sets + probe->letters,
                                       probe->end, motifs->substitutions, starts);
            for (size_t passed = 0; passed < count; passed++)
                if (!check_start(search, probe, at + starts[passed]))
                    return false;
        }
    return true;
}

/* False if the block's keys do not fit. */
static bool find_keys(motif_search *search)
{
    search->key_count = 0;
    const trawl_motifs *motifs = search->motifs;
    const base_window *window = search->window;
    size_t length = min_size(window->length, search->end - 1 + motifs->reach) - search->begin;
    return slide_block(search) &&
           trawl_seed_index_scan(motifs->indexes, motifs->index_count, window->sets + search->begin,
                                 length, search->check, search) &&
           (!search->seeds || trawl_stream_scan(search->seeds, window->seed_text + search->begin,
                                                length) == TRAWL_OK);
}

static bool report_keys(motif_search *search)
{
    const uint64_t *keys =
        trawl_sort_keys(search->keys, search->spare_keys, search->key_count, MISMATCH_BITS);
    const uint32_t *lengths = search->motifs->lengths;
    uint64_t position = search->window->position + search->begin;
    trawl_hit hits[HIT_BATCH];
    for (size_t i = 0; i < search->key_count;) {
        size_t count = 0;
        for (; i < search->key_count && count < HIT_BATCH; i++) {
            if (i > 0 && keys[i] == keys[i - 1])
                continue;
            uint32_t target = (keys[i] & low_bits(search->start_shift)) >> MISMATCH_BITS;
            uint64_t start = position + (keys[i] >> search->start_shift);
            hits[count++] = (trawl_hit){start, start + lengths[target / 2], target / 2,
                                        keys[i] & low_bits(MISMATCH_BITS), target & 1};
        }
        if (count && !search->on_hits(search->context, hits, count))
            return false;
    }
    return true;
}

bool trawl_motif_search_window(motif_search *search, const base_window *window)
{
    search->window = window;
    for (search->begin = 0; search->begin < window->starts;) {
        size_t length = min_size(search->stride, window->starts - search->begin);
        search->end = search->begin + length;
        if (!find_keys(search)) {
            /* A probe finds a start once at most, so the keys of a single start always fit. */
            search->stride = max_size(length / 4, 1);
            continue;
        }
        if (!report_keys(search))
            return false;
        if (length == search->stride && search->key_count < search->key_room / 4)
            search->stride = min_size(2 * length, MAX_STRIDE);
        search->begin = search->end;
    }
    return true;
}

trawl_status trawl_motif_search_open(motif_search *search, const trawl_motifs *motifs,
                                     trawl_hit_fn *on_hits, void *context)
{
    *search = (motif_search){motifs,
                             on_hits,
                             context,
                             .stride = MAX_STRIDE,
                             .key_room = max_size(USUAL_KEYS, motifs->probe_count),
                             .start_shift = MISMATCH_BITS + bits_for(2 * motifs->count)};
    search->keys = trawl_allocate(&motifs->allocator, 2 * search->key_room, sizeof *search->keys);
    if (!search->keys)
        return TRAWL_NO_MEMORY;
    search->spare_keys = search->keys + search->key_room;
    search->check = check_seeds;
#ifdef __x86_64__
    if (motifs->kernels != trawl_motif_kernels(TRAWL_ISA_PORTABLE))
        search->check = check_seeds_by_popcnt;
#endif
    if (!motifs->seeds)
        return TRAWL_OK;
    return trawl_stream_open(motifs->seeds, TRAWL_ALL, search->check, search, &search->seeds);
}

void trawl_motif_search_close(motif_search *search)
{
    trawl_stream_free(search->seeds);
    trawl_release(&search->motifs->allocator, search->keys);
}
