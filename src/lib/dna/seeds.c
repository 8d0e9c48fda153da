/* Each spelling of each piece becomes a key: a 1 that marks its length, two bits for each base,
 * and the number of its probe. Sorting the keys brings together the probes that share a seed. */
#include "dna/seeds.h"

#include "base/memory.h"
#include "dna/partners.h"
#include "dna/plan.h"
#include "dna/sort.h"

typedef struct {
    uint64_t *next_key;
    unsigned probe_bits;

    /* The piece that is being spelled. */
    const uint8_t *sets;
    size_t span, probe;
} speller;

static const uint8_t *piece_of(const trawl_motifs *motifs, const motif_probe *probe)
{
    return motifs->sets + probe->letters + probe->end - probe->span;
}

static size_t count_spellings(const trawl_motifs *motifs, const motif_probe *probe)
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

/* Adds every way to go on from `at` with at most `allowance` substitutions. */
static void spell(speller *keys, uint64_t spelling, size_t at, unsigned allowance)
{
    for (; !allowance && at < keys->span && count_bases(keys->sets[at]) == 1; at++)
        spelling = spelling << 2 | lowest_bit(keys->sets[at]);
    if (at == keys->span) {
        *keys->next_key++ = spelling << keys->probe_bits | keys->probe;
        return;
    }
    for (unsigned base = 0; base < 4; base++) {
        bool substituted = !(keys->sets[at] >> base & 1);
        if (allowance || !substituted)
            spell(keys, spelling << 2 | base, at + 1, allowance - substituted);
    }
}

static size_t span_of(uint64_t spelling)
{
    return (size_t)(63 - __builtin_clzll(spelling)) / 2;
}

/* Takes the word from the side of the piece where more of the target lies. */
static seed_lead lead_to(const trawl_motifs *motifs, size_t number)
{
    const motif_probe *probe = &motifs->probes[number];
    size_t before = probe->end - probe->span, after = probe->length - probe->end;
    size_t letters = min_size(probe->length, WORD_BASES);
    size_t begin = after >= before ? min_size(probe->end, probe->length - letters)
                                   : before - min_size(before, letters);
    return (seed_lead){pack_bases(motifs->sets + probe->letters + begin), number,
                       probe->end - begin, letters - min_size(letters, motifs->substitutions)};
}

static trawl_status list_leads(trawl_motifs *motifs, const uint64_t *keys, size_t count)
{
    const trawl_allocator *allocator = &motifs->allocator;
    seed_lead *of_probe = trawl_allocate(allocator, motifs->probe_count, sizeof *of_probe);
    motifs->leads = of_probe ? trawl_allocate(allocator, count, sizeof *motifs->leads) : NULL;
    if (motifs->leads) {
        uint64_t probe_mask = low_bits(bits_for(motifs->probe_count));
        for (size_t probe = motifs->sliding_count; probe < motifs->probe_count; probe++)
            of_probe[probe] =
                motifs->edits ? lead_by_partner(motifs, probe) : lead_to(motifs, probe);
        for (size_t i = 0; i < count; i++)
            motifs->leads[i] = of_probe[keys[i] & probe_mask];
    }
    trawl_release(allocator, of_probe);
    return motifs->leads ? TRAWL_OK : TRAWL_NO_MEMORY;
}

/* The keys of all the seeds, in groups that are each sorted: the dictionary's, and then one for
 * each index. Group n ends before key_ends[n] and seed_ends[n]. */
typedef struct {
    uint64_t *keys;
    size_t count;
    unsigned probe_bits;
    size_t key_ends[MAX_INDEXES + 1], seed_ends[MAX_INDEXES + 1];
} seed_keys;

static uint64_t spelling_of(const trawl_motifs *motifs, const seed_keys *all, size_t seed)
{
    return all->keys[motifs->first_lead[seed]] >> all->probe_bits;
}

static trawl_status number_seeds(trawl_motifs *motifs, seed_keys *all)
{
    motifs->first_lead =
        trawl_allocate(&motifs->allocator, all->count + 1, sizeof *motifs->first_lead);
    if (!motifs->first_lead)
        return TRAWL_NO_MEMORY;
    size_t seeds = 0;
    for (size_t group = 0, i = 0; group <= motifs->index_count; group++) {
        for (size_t first = i; i < all->key_ends[group]; i++)
            if (i == first || (all->keys[i] ^ all->keys[i - 1]) >> all->probe_bits)
                motifs->first_lead[seeds++] = (uint32_t)i;
        all->seed_ends[group] = seeds;
    }
    motifs->first_lead[seeds] = (uint32_t)all->count;
    return TRAWL_OK;
}

static trawl_status build_indexes(trawl_motifs *motifs, const seed_keys *all)
{
    for (size_t i = 0; i < motifs->index_count; i++) {
        seed_index *index = &motifs->indexes[i];
        if (!trawl_seed_index_open(index, &motifs->allocator))
            return TRAWL_NO_MEMORY;
        uint64_t mask = low_bits(2 * index->shape.span);
        for (size_t seed = all->seed_ends[i]; seed < all->seed_ends[i + 1]; seed++)
            trawl_seed_index_add(index, (uint32_t)(spelling_of(motifs, all, seed) & mask),
                                 (uint32_t)seed);
    }
    return TRAWL_OK;
}

static trawl_status build_dictionary(trawl_motifs *motifs, const seed_keys *all, trawl_isa isa)
{
    const trawl_allocator *allocator = &motifs->allocator;
    size_t seeds = all->seed_ends[0], length = 0;
    for (size_t seed = 0; seed < seeds; seed++)
        length += span_of(spelling_of(motifs, all, seed));

    /* One block: the list, and after it the bytes. */
    trawl_pattern *patterns =
        trawl_allocate(allocator, seeds + length / sizeof *patterns + 1, sizeof *patterns);
    if (!patterns)
        return TRAWL_NO_MEMORY;
    uint8_t *bytes = (uint8_t *)(patterns + seeds);
    for (size_t seed = 0; seed < seeds; seed++) {
        uint64_t spelling = spelling_of(motifs, all, seed);
        patterns[seed] = (trawl_pattern){bytes, span_of(spelling)};
        for (size_t left = patterns[seed].length; left-- > 0;)
            *bytes++ = (uint8_t)(1U << (spelling >> 2 * left & 3));
    }
    trawl_options options = TRAWL_OPTIONS_INIT;
    options.raw = true;
    options.isa = isa;
    options.allocator = allocator->allocate ? allocator : NULL;
    trawl_status status = trawl_dict_build(patterns, seeds, &options, &motifs->seeds);
    trawl_release(allocator, patterns);
    return status;
}

/* Adds one group of the keys. */
static void add_keys(trawl_motifs *motifs, seed_keys *all, size_t group, uint64_t *spare)
{
    bool indexed = group > 0;
    uint64_t *keys = all->keys + all->count;
    speller spelled = {keys, .probe_bits = all->probe_bits};
    for (size_t i = motifs->sliding_count; i < motifs->probe_count; i++) {
        const motif_probe *probe = &motifs->probes[i];
        if ((motifs->indexed_spans >> probe->span & 1) != indexed ||
            (indexed && !same_shape(shape_for(motifs, probe), motifs->indexes[group - 1].shape)))
            continue;
        motifs->has_allowances |= !indexed && probe->allowance > 0;
        spelled.sets = piece_of(motifs, probe);
        spelled.span = probe->span;
        spelled.probe = i;
        spell(&spelled, 1, 0, probe->allowance);
    }
    size_t count = (size_t)(spelled.next_key - keys);
    if (trawl_sort_keys(keys, spare, count, all->probe_bits) == spare)
        memcpy(keys, spare, count * sizeof *keys);
    all->key_ends[group] = all->count += count;
}

trawl_status trawl_motifs_seed(trawl_motifs *motifs, trawl_isa isa)
{
    size_t count = 0;
    for (size_t i = motifs->sliding_count; i < motifs->probe_count; i++) {
        const motif_probe *probe = &motifs->probes[i];
        count += count_spellings(motifs, probe);
        motifs->reach = max_size(motifs->reach, (size_t)probe->end + motifs->edits);
    }
    if (count == 0)
        return TRAWL_OK;

    const trawl_allocator *allocator = &motifs->allocator;
    seed_keys all = {trawl_allocate(allocator, count, sizeof *all.keys),
                     .probe_bits = bits_for(motifs->probe_count)};
    uint64_t *spare = all.keys ? trawl_allocate(allocator, count, sizeof *spare) : NULL;
    trawl_status status = spare ? TRAWL_OK : TRAWL_NO_MEMORY;
    if (spare) {
        for (size_t group = 0; group <= motifs->index_count; group++)
            add_keys(motifs, &all, group, spare);
        trawl_release(allocator, spare);
    }
    if (status == TRAWL_OK)
        status = list_leads(motifs, all.keys, all.count);
    if (status == TRAWL_OK)
        status = number_seeds(motifs, &all);
    if (status == TRAWL_OK)
        status = build_indexes(motifs, &all);
    if (status == TRAWL_OK && all.seed_ends[0] > 0)
        status = build_dictionary(motifs, &all, isa);
    trawl_release(allocator, all.keys);
    return status;
}
