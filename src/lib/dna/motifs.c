#include "dna/motifs.h"

#include "base/memory.h"
#include "dna/plan.h"
#include "dna/seeds.h"

static trawl_status check_motifs(const trawl_pattern *list, size_t count, unsigned substitutions)
{
    if (count > TRAWL_MAX_MOTIFS || substitutions > TRAWL_MAX_SUBSTITUTIONS ||
        (uint64_t)count * (substitutions + 1) > TRAWL_MAX_MOTIF_TOTAL)
        return TRAWL_TOO_LARGE;
    size_t total = 0;
    for (size_t i = 0; i < count; i++) {
        if (list[i].length == 0)
            return TRAWL_EMPTY_PATTERN;
        if (!list[i].bytes)
            return TRAWL_INVALID_ARGUMENT;
        total += list[i].length;
        if (list[i].length > TRAWL_MAX_MOTIF_LENGTH || total > TRAWL_MAX_MOTIF_TOTAL)
            return TRAWL_TOO_LARGE;
    }
    for (size_t i = 0; i < count; i++)
        if (trawl_motif_valid_length(list[i].bytes, list[i].length) < list[i].length)
            return TRAWL_INVALID_LETTER;
    return TRAWL_OK;
}

static size_t whole_words(size_t length)
{
    return (length + WORD_BASES - 1) / WORD_BASES * WORD_BASES;
}

/* Writes a target's letters at `at` in the sets, which are empty there, and describes it. */
static motif_probe add_target(uint8_t *all_sets, size_t at, trawl_pattern motif, uint32_t number)
{
    const uint8_t *letters = motif.bytes;
    uint8_t *sets = all_sets + at;
    for (size_t i = 0; i < motif.length; i++) {
        uint8_t set = trawl_bases_of_code(letters[i]);
        if (number & 1)
            sets[motif.length - 1 - i] = complement_bases(set);
        else
            sets[i] = set;
    }
    motif_probe target = {.target = number, .length = motif.length, .letters = at};
    for (size_t word = 0; word < HEAD_WORDS && word * WORD_BASES < motif.length; word++)
        target.head[word] = pack_bases(sets + word * WORD_BASES);
    return target;
}

static trawl_status plan_motifs(trawl_motifs *motifs, const trawl_pattern *list,
                                const trawl_motif_options *options)
{
    size_t strands = options->plus_only ? 1 : 2, room = 0;
    motifs->lengths = trawl_allocate(&motifs->allocator, motifs->count, sizeof *motifs->lengths);
    if (!motifs->lengths)
        return TRAWL_NO_MEMORY;
    for (size_t i = 0; i < motifs->count; i++) {
        motifs->lengths[i] = list[i].length;
        room += strands * whole_words(list[i].length);
        motifs->longest = max_size(motifs->longest, list[i].length);
    }
    motifs->sets = trawl_allocate_zeroed(&motifs->allocator, room, 1);
    if (!motifs->sets)
        return TRAWL_NO_MEMORY;
    motif_probe *targets =
        trawl_allocate(&motifs->allocator, strands * motifs->count, sizeof *targets);
    if (!targets)
        return TRAWL_NO_MEMORY;
    size_t count = 0, at = 0;
    for (size_t i = 0; i < motifs->count; i++)
        for (size_t strand = 0; strand < strands; strand++) {
            targets[count++] = add_target(motifs->sets, at, list[i], 2 * i + strand);
            at += whole_words(list[i].length);
        }
    trawl_status status = trawl_motifs_plan(motifs, targets, count, options->expected_bases);
    trawl_release(&motifs->allocator, targets);
    return status;
}

trawl_status trawl_motifs_build(const trawl_pattern *motifs, size_t count,
                                const trawl_motif_options *options, trawl_motifs **out)
{
    static const trawl_motif_options defaults = TRAWL_MOTIF_OPTIONS_INIT;
    if (!out)
        return TRAWL_INVALID_ARGUMENT;
    *out = NULL;
    if (!options)
        options = &defaults;
    if ((count && !motifs) || options->size < sizeof *options || !trawl_isa_name(options->isa))
        return TRAWL_INVALID_ARGUMENT;
    const motif_kernels *kernels = trawl_motif_kernels(options->isa);
    if (!kernels)
        return TRAWL_UNSUPPORTED;
    trawl_status status = check_motifs(motifs, count, options->substitutions);
    if (status != TRAWL_OK)
        return status;

    trawl_motifs *built = trawl_allocate(options->allocator, 1, sizeof *built);
    if (!built)
        return TRAWL_NO_MEMORY;
    *built = (trawl_motifs){.allocator = trawl_keep_allocator(options->allocator),
                            .kernels = kernels,
                            .substitutions = options->substitutions,
                            .count = count,
                            .longest = 1};
    status = plan_motifs(built, motifs, options);
    if (status == TRAWL_OK)
        status = trawl_motifs_seed(built, options->isa);
    if (status == TRAWL_OK)
        *out = built;
    else
        trawl_motifs_free(built);
    return status;
}

void trawl_motifs_free(trawl_motifs *motifs)
{
    if (!motifs)
        return;
    trawl_allocator allocator = motifs->allocator;
    trawl_dict_free(motifs->seeds);
    for (size_t i = 0; i < motifs->index_count; i++)
        trawl_seed_index_free(&motifs->indexes[i], &allocator);
    trawl_release(&allocator, motifs->first_lead);
    trawl_release(&allocator, motifs->leads);
    trawl_release(&allocator, motifs->probes);
    trawl_release(&allocator, motifs->sets);
    trawl_release(&allocator, motifs->lengths);
    trawl_release(&allocator, motifs);
}
