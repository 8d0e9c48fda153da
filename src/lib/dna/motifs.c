#include "dna/motifs.h"

#include "base/memory.h"
#include "dna/edits.h"
#include "dna/plan.h"
#include "dna/residues.h"
#include "dna/seeds.h"

/* A caller may know fewer fields than there are, or more. */
static trawl_status read_options(const trawl_motif_options *given, trawl_motif_options *options)
{
    *options = (trawl_motif_options)TRAWL_MOTIF_OPTIONS_INIT;
    if (given && given->size < offsetof(trawl_motif_options, edits))
        return TRAWL_INVALID_ARGUMENT;
    if (given)
        memcpy(options, given, min_size(given->size, sizeof *options));
    if (!options->pam)
        options->pam = "";
    options->plus_only |= options->protein;
    size_t pam_length = strlen(options->pam);
    if (!trawl_isa_name(options->isa) || (options->edits && options->substitutions) ||
        (options->edits > 0) + options->protein + (pam_length > 0) > 1)
        return TRAWL_INVALID_ARGUMENT;
    if (options->substitutions > TRAWL_MAX_SUBSTITUTIONS || options->edits > TRAWL_MAX_EDITS ||
        pam_length > TRAWL_MAX_PAM_LENGTH)
        return TRAWL_TOO_LARGE;
    return trawl_motif_valid_length(options->pam, pam_length) < pam_length ? TRAWL_INVALID_LETTER
                                                                           : TRAWL_OK;
}

static bool is_valid(trawl_pattern motif, bool protein)
{
    if (!protein)
        return trawl_motif_valid_length(motif.bytes, motif.length) == motif.length;
    for (size_t at = 0; at < motif.length; at++)
        if (!residue_of(((const uint8_t *)motif.bytes)[at], false))
            return false;
    return true;
}

static trawl_status check_motifs(const trawl_pattern *list, size_t count,
                                 const trawl_motif_options *options)
{
    if (count > TRAWL_MAX_MOTIFS ||
        (uint64_t)count * (options->substitutions + options->edits + 1) > TRAWL_MAX_MOTIF_TOTAL)
        return TRAWL_TOO_LARGE;
    size_t longest = options->edits ? TRAWL_MAX_EDITED_LENGTH : TRAWL_MAX_MOTIF_LENGTH;
    size_t total = 0;
    for (size_t i = 0; i < count; i++) {
        if (list[i].length == 0)
            return TRAWL_EMPTY_PATTERN;
        if (!list[i].bytes)
            return TRAWL_INVALID_ARGUMENT;
        total += list[i].length;
        if (list[i].length > longest || list[i].length <= options->edits ||
            total > TRAWL_MAX_MOTIF_TOTAL)
            return TRAWL_TOO_LARGE;
    }
    for (size_t i = 0; i < count; i++)
        if (!is_valid(list[i], options->protein))
            return TRAWL_INVALID_LETTER;
    return TRAWL_OK;
}

static size_t whole_words(size_t length)
{
    return (length + WORD_BASES - 1) / WORD_BASES * WORD_BASES;
}

/* Writes a target's letters at `at` in the sets, which are empty there, and describes it. */
static motif_probe add_target(trawl_motifs *motifs, size_t at, trawl_pattern motif, uint32_t number)
{
    const uint8_t *letters = motif.bytes;
    uint8_t *sets = motifs->sets + at;
    for (size_t i = 0; i < motif.length; i++) {
        uint8_t set = trawl_bases_of_code(letters[i]);
        if (motifs->residues) {
            uint8_t residue = motifs->residues[at + i] = residue_of(letters[i], motifs->il);
            set = residue == ANY_RESIDUE ? BASE_ANY : base_of_residue(residue);
        }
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
    motifs->sets = trawl_allocate_zeroed(&motifs->allocator, room, options->protein ? 2 : 1);
    if (!motifs->sets)
        return TRAWL_NO_MEMORY;
    if (options->protein)
        motifs->residues = motifs->sets + room;
    motif_probe *targets =
        trawl_allocate(&motifs->allocator, strands * motifs->count, sizeof *targets);
    if (!targets)
        return TRAWL_NO_MEMORY;
    size_t count = 0, at = 0;
    for (size_t i = 0; i < motifs->count; i++)
        for (size_t strand = 0; strand < strands; strand++) {
            targets[count++] = add_target(motifs, at, list[i], 2 * i + strand);
            at += whole_words(list[i].length);
        }
    trawl_status status = trawl_motifs_plan(motifs, targets, count, options->expected_bases);
    trawl_release(&motifs->allocator, targets);
    return status;
}

trawl_status trawl_motifs_build(const trawl_pattern *motifs, size_t count,
                                const trawl_motif_options *options, trawl_motifs **out)
{
    if (!out)
        return TRAWL_INVALID_ARGUMENT;
    *out = NULL;
    if (count && !motifs)
        return TRAWL_INVALID_ARGUMENT;
    trawl_motif_options asked;
    trawl_status status = read_options(options, &asked);
    if (status != TRAWL_OK)
        return status;
    const motif_kernels *kernels = trawl_motif_kernels(asked.isa);
    status = kernels ? check_motifs(motifs, count, &asked) : TRAWL_UNSUPPORTED;
    if (status != TRAWL_OK)
        return status;

    trawl_motifs *built = trawl_allocate(asked.allocator, 1, sizeof *built);
    if (!built)
        return TRAWL_NO_MEMORY;
    *built = (trawl_motifs){
        .allocator = trawl_keep_allocator(asked.allocator),
        .kernels = kernels,
        .substitutions = asked.substitutions,
        .edits = asked.edits,
        .pams = {spell_pam(asked.pam, asked.pam5, false), spell_pam(asked.pam, asked.pam5, true)},
        .il = asked.il,
        .count = count,
        .longest = 1};
    status = plan_motifs(built, motifs, &asked);
    if (status == TRAWL_OK)
        status = trawl_motifs_seed(built, asked.isa);
    if (status == TRAWL_OK && asked.edits)
        status = trawl_motifs_prepare_edits(built);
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
    trawl_release(&allocator, motifs->lanes);
    trawl_release(&allocator, motifs->masks);
    trawl_release(&allocator, motifs->first_mask);
    trawl_release(&allocator, motifs->first_lead);
    trawl_release(&allocator, motifs->leads);
    trawl_release(&allocator, motifs->probes);
    trawl_release(&allocator, motifs->sets);
    trawl_release(&allocator, motifs->lengths);
    trawl_release(&allocator, motifs);
}
