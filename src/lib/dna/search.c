#include "dna/search.h"

#include "base/memory.h"
#include "dna/anchors.h"
#include "dna/edits.h"
#include "dna/partners.h"
#include "dna/residues.h"

enum {
    USUAL_KEYS = 16384, /* with their spares, well inside the second cache */
    MAX_STRIDE = 1 << 22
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

/* Whether the target's PAM is beside it, and the two together are a site of the record: no longer
 * than it, and not one that begins again after a circle's origin. */
static bool is_site(const motif_search *search, const motif_probe *probe, size_t start)
{
    const base_window *window = search->window;
    const strand_pam *pam = &search->motifs->pams[probe->target & 1];
    size_t before = pam->before ? pam->length : 0, length = probe->length + pam->length;
    return start >= before && start - before + length <= window->length &&
           length <= window->record_length &&
           window->position + start - before < window->record_length &&
           pam_stands_at(pam,
                         window->sets + (pam->before ? start - before : start + probe->length));
}

/* Keeps a key if the probe's target is at `start`. False if there is no room for it. */
static ALWAYS_INLINE bool check_start(motif_search *search, const motif_probe *probe, size_t start)
{
    const base_window *window = search->window;
    size_t in_block = start - search->begin; /* huge for a start before the block */
    if (in_block >= search->end - search->begin || start + probe->length > window->length)
        return true;
    const trawl_motifs *motifs = search->motifs;
    size_t mismatches = count_mismatches(motifs, probe, window->sets + start);
    if (mismatches <= motifs->substitutions && motifs->residues)
        mismatches = count_other_residues(motifs->residues + probe->letters,
                                          window->residues + start, probe->length);
    return mismatches > motifs->substitutions || !is_site(search, probe, start) ||
           keep_key(search, probe, start, start + probe->length, mismatches);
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

/* Edits may move either end of the target from where its seed puts it. */
static bool align_at_seeds(void *context, const trawl_match *matches, size_t count)
{
    motif_search *search = context;
    const trawl_motifs *motifs = search->motifs;
    const uint8_t *text = search->window->sets + search->begin;
    for (const trawl_match *match = matches; match < matches + count; match++) {
        const uint32_t *leads = &motifs->first_lead[match->pattern];
        for (size_t lead = leads[0]; lead < leads[1]; lead++) {
            if (!partner_is_near(&motifs->leads[lead], text + match->end))
                continue;
            const motif_probe *probe = &motifs->probes[motifs->leads[lead].probe];
            ptrdiff_t start = (ptrdiff_t)(search->begin + match->end) - probe->end;
            if (!trawl_check_edits(search, probe, start - motifs->edits,
                                   start + probe->length + motifs->edits))
                return false;
        }
    }
    return true;
}

static bool scan_indexes(motif_search *search, size_t length)
{
    const trawl_motifs *motifs = search->motifs;
    if (motifs->anchored && motifs->index_count)
        return trawl_look_beside_pams(search, length);
    return trawl_seed_index_scan(motifs->indexes, motifs->index_count,
                                 search->window->sets + search->begin, length, search->check,
                                 search);
}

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
    search->key_count = search->settled_end = 0;
    const trawl_motifs *motifs = search->motifs;
    const base_window *window = search->window;
    size_t length = min_size(window->length, search->end - 1 + motifs->reach) - search->begin;
    return (motifs->edits ? trawl_sweep_block(search) : slide_block(search)) &&
           scan_indexes(search, length) &&
           (!search->seeds || trawl_stream_scan(search->seeds, window->seed_text + search->begin,
                                                length) == TRAWL_OK);
}

bool trawl_motif_search_window(motif_search *search, const base_window *window)
{
    search->window = window;
    for (search->begin = window->first; search->begin < window->starts;) {
        size_t length = min_size(search->stride, window->starts - search->begin);
        search->end = search->begin + length;
        if (!find_keys(search)) {
            /* The keys of a single start always fit. */
            search->stride = max_size(length / 4, 1);
            continue;
        }
        if (!trawl_report_keys(search))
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
    /* A probe finds a start once at most. With edits a target may have a hit of each length there,
     * and those must take no more than half the room. */
    size_t lengths = 2 * (size_t)motifs->edits + 1;
    size_t keys_of_a_start = motifs->edits ? 4 * motifs->count * lengths : motifs->probe_count;
    unsigned target_shift = MISMATCH_BITS + bits_for(lengths);
    *search = (motif_search){motifs,
                             on_hits,
                             context,
                             .stride = MAX_STRIDE,
                             .key_room = max_size(USUAL_KEYS, keys_of_a_start),
                             .target_shift = target_shift,
                             .start_shift = target_shift + bits_for(2 * motifs->count)};
    search->keys = trawl_allocate(&motifs->allocator, 2 * search->key_room, sizeof *search->keys);
    if (!search->keys)
        return TRAWL_NO_MEMORY;
    search->spare_keys = search->keys + search->key_room;
    search->check = check_seeds;
#ifdef __x86_64__
    if (motifs->kernels != trawl_motif_kernels(TRAWL_ISA_PORTABLE))
        search->check = check_seeds_by_popcnt;
#endif
    if (motifs->edits)
        search->check = align_at_seeds;
    if (!motifs->seeds)
        return TRAWL_OK;
    return trawl_stream_open(motifs->seeds, TRAWL_ALL, search->check, search, &search->seeds);
}

void trawl_motif_search_close(motif_search *search)
{
    trawl_stream_free(search->seeds);
    trawl_release(&search->motifs->allocator, search->keys);
}
