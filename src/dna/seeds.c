#include "dna/seeds.h"

#include "base/memory.h"
#include "dna/plan.h"

typedef struct {
    trawl_pattern *patterns;
    uint32_t *probe_of_seed;
    size_t count;
    uint8_t *next_byte;

    /* The piece that is being spelled. */
    const uint8_t *sets;
    size_t span;
    uint32_t probe;
    uint8_t spelling[MAX_SEED];
} speller;

static const uint8_t *piece_of(const trawl_motifs *motifs, const motif_probe *probe)
{
    return motifs->sets + probe->letters + probe->end - probe->span;
}

static size_t count_seeds(const trawl_motifs *motifs, const motif_probe *probe)
{
    const uint8_t *sets = piece_of(motifs, probe);
    spellings spelled = SPELLINGS_OF_NOTHING;
    for (size_t at = 0; at < probe->span; at++)
        lengthen_spellings(&spelled, count_bases(sets[at]));
    size_t count = 0;
    for (size_t made = 0; made <= probe->allowance; made++)
        count += (size_t)spelled.with[made];
    return count;
}

/* Adds every way to finish the spelling from `at` with at most `allowance` substitutions. */
static void spell(speller *seeds, size_t at, unsigned allowance)
{
    for (; !allowance && at < seeds->span && count_bases(seeds->sets[at]) == 1; at++)
        seeds->spelling[at] = seeds->sets[at];
    if (at == seeds->span) {
        memcpy(seeds->next_byte, seeds->spelling, at);
        seeds->patterns[seeds->count] = (trawl_pattern){seeds->next_byte, at};
        seeds->probe_of_seed[seeds->count++] = seeds->probe;
        seeds->next_byte += at;
        return;
    }
    for (unsigned base = BASE_A; base <= BASE_T; base <<= 1) {
        bool substituted = !(seeds->sets[at] & base);
        if (substituted && !allowance)
            continue;
        seeds->spelling[at] = base;
        spell(seeds, at + 1, allowance - substituted);
    }
}

trawl_status trawl_motifs_seed(trawl_motifs *motifs, trawl_isa isa)
{
    size_t count = 0, length = 0;
    for (size_t i = motifs->swept_count; i < motifs->probe_count; i++) {
        const motif_probe *probe = &motifs->probes[i];
        size_t own = count_seeds(motifs, probe);
        count += own;
        length += own * probe->span;
        motifs->reach = max_size(motifs->reach, probe->end);
        motifs->has_allowances |= probe->allowance > 0;
    }
    if (count == 0)
        return TRAWL_OK;

    const trawl_allocator *allocator = &motifs->allocator;
    uint8_t *bytes = trawl_allocate(allocator, length, 1);
    trawl_pattern *patterns = trawl_allocate(allocator, count, sizeof *patterns);
    motifs->probe_of_seed = trawl_allocate(allocator, count, sizeof *motifs->probe_of_seed);
    trawl_status status = TRAWL_NO_MEMORY;
    if (bytes && patterns && motifs->probe_of_seed) {
        speller seeds = {patterns, motifs->probe_of_seed, .next_byte = bytes};
        for (size_t i = motifs->swept_count; i < motifs->probe_count; i++) {
            seeds.sets = piece_of(motifs, &motifs->probes[i]);
            seeds.span = motifs->probes[i].span;
            seeds.probe = (uint32_t)i;
            spell(&seeds, 0, motifs->probes[i].allowance);
        }
        trawl_options options = TRAWL_OPTIONS_INIT;
        options.raw = true;
        options.isa = isa;
        options.allocator = allocator->allocate ? allocator : NULL;
        status = trawl_dict_build(patterns, count, &options, &motifs->seeds);
    }
    trawl_release(allocator, patterns);
    trawl_release(allocator, bytes);
    return status;
}
