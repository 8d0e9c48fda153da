/* The hits are those of the definition, whichever way the plan finds them. */
#include <stdlib.h>
#include <string.h>

#include "dna/motifs.h"
#include "lib/dna/reference.h"
#include "support/check.h"
#include "support/random.h"

enum { MOST_MOTIFS = 400, MOST_LETTERS = 3000 };

static const char PLAIN[] = "ACGT";
static const char CODED[] = "ACGTACGTACGTacguRYSWKMBDHVNNNn";

typedef struct {
    const char *codes, *letters; /* that motifs and text are drawn from */
    size_t motifs, shortest, longest, text;
    unsigned substitutions;
} shape;

/* Which ways of finding a target the plans of a test have used. */
typedef struct {
    size_t hits, sliding, anchored;
    size_t seeded[3], indexed[3]; /* by allowance; the first are in the dictionary */
} usage;

static size_t rounds(size_t usual)
{
    return getenv("TRAWL_SLOW_HOST") ? usual / 3 : usual;
}

static void draw(uint8_t *letters, size_t length, const char *alphabet, uint64_t *seed)
{
    size_t size = strlen(alphabet);
    for (size_t at = 0; at < length; at++)
        letters[at] = (uint8_t)alphabet[random_below(seed, size)];
}

/* Lays a motif in the text, on either strand and perhaps across the end, with about as many
 * changes as are allowed, some of them to a letter that is no base. */
static void plant(uint8_t *text, size_t length, trawl_pattern motif, unsigned allowed, bool protein,
                  uint64_t *seed)
{
    static const char codes[] = "ACGTURYSWKMBDHVN", plus[] = "ACGTTACCAGACAAAA",
                      minus[] = "TGCAATGGTCTGTTTT";
    const uint8_t *letters = motif.bytes;
    size_t start = random_below(seed, 8) ? random_below(seed, length)
                                         : length - 1 - random_below(seed, motif.length) % length;
    bool reversed = random_below(seed, 2);
    for (size_t i = 0; protein && i < motif.length; i++)
        text[(start + i) % length] = letters[i];
    for (size_t i = 0; !protein && i < motif.length; i++) {
        size_t code = (size_t)(strchr(codes, letters[i] & ~0x20) - codes);
        text[(start + (reversed ? motif.length - 1 - i : i)) % length] =
            (uint8_t)(reversed ? minus : plus)[code];
    }
    for (size_t changes = allowed + random_below(seed, 2); changes > 0; changes--)
        text[(start + random_below(seed, motif.length)) % length] =
            (uint8_t) "ACGTN"[random_below(seed, 5)];
}

static trawl_isa draw_isa(uint64_t *seed)
{
    trawl_isa isa;
    do
        isa = (trawl_isa)(TRAWL_ISA_PORTABLE + random_below(seed, 4));
    while (!trawl_isa_usable(isa));
    return isa;
}

/* Deletes a base here and inserts one there, about every `spacing` bases. */
static void shift_bases(uint8_t *text, size_t length, size_t spacing, uint64_t *seed)
{
    for (size_t left = length / spacing; left > 0; left--) {
        size_t at = random_below(seed, length), moved = random_below(seed, spacing) % (length - at);
        bool deletes = random_below(seed, 2);
        memmove(text + at + !deletes, text + at + deletes, moved);
    }
}

static void try_search(shape form, trawl_motif_options options, uint64_t *seed, usage *used)
{
    static uint8_t letters[MOST_MOTIFS][MOST_LETTERS];
    static const uint64_t expectations[] = {0, 1, 100000, 10000000, UINT64_MAX};
    trawl_pattern motifs[MOST_MOTIFS];
    uint8_t *text = malloc(form.text + 1);
    assert_non_null(text);
    draw(text, form.text, form.letters, seed);
    for (size_t i = 0; i < form.motifs; i++) {
        size_t length = form.shortest + random_below(seed, form.longest - form.shortest + 1);
        draw(letters[i], length, form.codes, seed);
        motifs[i] =
            i && !random_below(seed, 10) ? motifs[i - 1] : (trawl_pattern){letters[i], length};
        for (size_t copy = 0; form.text && copy <= form.text / 2000; copy++)
            plant(text, form.text, motifs[i], form.substitutions + options.edits / 2,
                  options.protein, seed);
    }
    if (options.edits)
        shift_bases(text, form.text, 2 + 2 * form.longest / options.edits, seed);
    motif_job job = {motifs, form.motifs, options, random_below(seed, 2) && !options.edits};
    job.options.substitutions = form.substitutions;
    job.options.plus_only = random_below(seed, 4) == 0;
    job.options.isa = draw_isa(seed);
    job.options.expected_bases = expectations[random_below(seed, COUNT_OF(expectations))];
    trawl_motifs *compiled;
    assert_int_equal(trawl_motifs_build(motifs, form.motifs, &job.options, &compiled), TRAWL_OK);
    used->sliding += compiled->sliding_count;
    used->anchored += compiled->anchored && compiled->index_count;
    for (size_t i = compiled->sliding_count; i < compiled->probe_count; i++)
        (compiled->indexed_spans >> compiled->probes[i].span & 1
             ? used->indexed
             : used->seeded)[compiled->probes[i].allowance]++;
    size_t longest_feed = random_below(seed, 2) ? 1 + random_below(seed, 100) : 200000;
    used->hits += check_record(&job, compiled, text, form.text, longest_feed, random_next(seed));
    trawl_motifs_free(compiled);
    free(text);
}

static void try_shape(shape form, uint64_t *seed, usage *used)
{
    try_search(form, (trawl_motif_options)TRAWL_MOTIF_OPTIONS_INIT, seed, used);
}

TEST(each_code_accepts_its_bases_among_all_bytes)
{
    uint8_t text[256];
    for (size_t byte = 0; byte < 256; byte++)
        text[byte] = (uint8_t)byte;
    for (trawl_isa isa = TRAWL_ISA_PORTABLE; isa <= TRAWL_ISA_NEON; isa++)
        for (const char *code = "ACGTURYSWKMBDHVNacgturyswkmbdhvn"; *code; code++) {
            motif_job job = {&(trawl_pattern){code, 1}, 1, TRAWL_MOTIF_OPTIONS_INIT, TRAWL_LINEAR};
            job.options.isa = trawl_isa_usable(isa) ? isa : TRAWL_ISA_AUTO;
            trawl_motifs *compiled;
            assert_int_equal(trawl_motifs_build(job.motifs, 1, &job.options, &compiled), TRAWL_OK);
            assert_true(check_record(&job, compiled, text, sizeof text, 1000, 1) >= 4);
            trawl_motifs_free(compiled);
        }
}

TEST(short_motifs_in_short_records)
{
    uint64_t seed = 1;
    usage used = {0};
    for (size_t round = 0; round < 1500; round++)
        try_shape((shape){round % 2 ? CODED : PLAIN, "ACGTACGTacguN-", random_below(&seed, 12), 1,
                          1 + round % 14, random_below(&seed, 40), random_below(&seed, 5)},
                  &seed, &used);
    assert_true(used.hits > 1000 && used.sliding > 100 && used.seeded[0] > 100);
}

TEST(guides_and_primers_with_substitutions)
{
    uint64_t seed = 2;
    usage used = {0};
    for (size_t round = 0; round < 80; round++)
        try_shape((shape){round % 3 ? PLAIN : CODED, "ACGTACGTACGTacgun", 30, 12 + round % 9,
                          20 + round % 30, 1500, round % 6},
                  &seed, &used);
    assert_true(used.hits > 500);
    assert_true(used.sliding > 10 && used.seeded[0] > 10 && used.seeded[1] > 10);
}

TEST(enough_guides_for_an_index)
{
    uint64_t seed = 6;
    usage used = {0};
    for (size_t round = 0; round < 24; round++)
        try_shape((shape){round % 6 ? PLAIN : CODED, "ACGTACGTACGTacgun", MOST_MOTIFS / 2, 18,
                          20 + round % 3, 1900, 1 + round % 4},
                  &seed, &used);
    assert_true(used.hits > 500 && used.indexed[0] && used.indexed[1] && used.indexed[2]);
}

TEST(long_motifs_with_many_substitutions)
{
    static const unsigned allowed[] = {0, 7, 8, 16, 40, 255};
    uint64_t seed = 3;
    usage used = {0};
    for (size_t round = 0; round < 24; round++)
        try_shape((shape){round % 4 ? PLAIN : "ACGTNNNNNNNNNNNNNNNNNNNN", PLAIN, 2, 200,
                          round % 5 ? 600 : MOST_LETTERS, 4000, allowed[round % COUNT_OF(allowed)]},
                  &seed, &used);
    assert_true(used.hits > 20 && used.sliding && used.seeded[0]);
}

TEST(records_of_several_windows)
{
    uint64_t seed = 4;
    usage used = {0};
    for (size_t round = 0; round < 12; round++)
        try_shape((shape){round % 2 ? "AC" : "AACCN", "AC", 4, 5, 16,
                          (size_t)(1 + round % 2) * 65536 + 3 * round, round % 3},
                  &seed, &used);
    assert_true(used.hits > 10000 && used.sliding && used.seeded[0]);
}

TEST(more_hits_than_can_be_held_at_once)
{
    uint64_t seed = 5;
    usage used = {0};
    for (unsigned round = 0; round < 6; round++)
        try_shape((shape){"AAAAAAAAAAAAAAAAAAAW", "A", MOST_MOTIFS, 16, 24, 700, round % 3}, &seed,
                  &used);
    assert_true(used.hits > 100000 && used.seeded[0]);
}

TEST(a_pam_on_either_side)
{
    static const char *const pams[] = {"NGG", "TTV", "n", "NRG", "G", "NNGRRT", "AC"};
    uint64_t seed = 7;
    usage used = {0};
    trawl_motif_options options = TRAWL_MOTIF_OPTIONS_INIT;
    for (size_t round = 0; round < rounds(900); round++) {
        options.pam = pams[round % COUNT_OF(pams)];
        options.pam5 = round % 2;
        shape tiny = {CODED, "ACGTGGCCN", 6, 1, 5, random_below(&seed, 30), round % 3};
        shape guides = {PLAIN, "ACGT", 200, 20 - round % 11, 20, 1900, round / 25 % 5};
        shape windows = {"AC", "ACG", 100, 8, 9, 65536 + round / 50, 1};
        try_search(round % 25 ? tiny : round % 150 ? guides : windows, options, &seed, &used);
    }
    assert_true(used.hits > 1000 && used.sliding && used.seeded[0] && used.anchored > 1);
}

TEST(edits_by_seeds_and_by_lanes)
{
    uint64_t seed = 8;
    usage used = {0};
    trawl_motif_options options = TRAWL_MOTIF_OPTIONS_INIT;
    for (size_t round = 0; round < 700; round++) {
        size_t edits = options.edits = 1 + round % 4;
        shape tiny = {round % 3 ? "AAC" : CODED, "AAACGTn", 3, edits + 1, 12,
                      random_below(&seed, 60),   0};
        shape barcodes = {round % 3 ? PLAIN : CODED, "ACGTACGTN", 20, 16, 36, 600, 0};
        try_search(round % 23 ? tiny : barcodes, options, &seed, &used);
    }
    assert_true(used.hits > 3000 && used.sliding > 100 && used.seeded[0] > 100 && used.indexed[0]);
}

TEST(edits_in_long_motifs_long_records_and_crowds)
{
    uint64_t seed = 9;
    usage used = {0};
    trawl_motif_options options = TRAWL_MOTIF_OPTIONS_INIT;
    for (size_t round = 0; round < 12; round++) {
        options.edits = (unsigned[]){2, 9, 20, TRAWL_MAX_EDITS}[round % 4];
        try_search((shape){PLAIN, PLAIN, 2, 62, round % 3 ? 66 : 200, 500, 0}, options, &seed,
                   &used);
    }
    assert_true(used.hits > 3);
    options.edits = 2;
    try_search((shape){"AC", "AC", 2, 7, 9, 70000, 0}, options, &seed, &used);
    try_search((shape){PLAIN, PLAIN, 1, 18, 18, 70000, 0}, options, &seed, &used);
    try_search((shape){"AAAAAAAAAAAAAAAAAAAC", "A", 100, 16, 20, 300, 0}, options, &seed, &used);
    assert_true(used.hits > 10000 && used.sliding && used.seeded[0]);
}

TEST(peptides)
{
    static const char residues[] = "ACDEFGHIKLMNPQRSTVWYilXxJUB";
    uint64_t seed = 10;
    usage used = {0};
    trawl_motif_options options = TRAWL_MOTIF_OPTIONS_INIT;
    options.protein = true;
    for (size_t round = 0; round < rounds(600); round++) {
        options.il = round % 2;
        shape tiny = {"ILJXKr", "ILKRXjk*\t@[", 5, 1, 6, random_below(&seed, 40), round % 3};
        shape many = {residues, residues, 200, 6, 40, round ? 3000 : 66000, round / 41 % 3};
        try_search(round % 41 ? tiny : many, options, &seed, &used);
    }
    assert_true(used.hits > 3000 && used.sliding && used.seeded[0]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_code_accepts_its_bases_among_all_bytes),
        cmocka_unit_test(short_motifs_in_short_records),
        cmocka_unit_test(guides_and_primers_with_substitutions),
        cmocka_unit_test(enough_guides_for_an_index),
        cmocka_unit_test(long_motifs_with_many_substitutions),
        cmocka_unit_test(records_of_several_windows),
        cmocka_unit_test(more_hits_than_can_be_held_at_once),
        cmocka_unit_test(a_pam_on_either_side),
        cmocka_unit_test(edits_by_seeds_and_by_lanes),
        cmocka_unit_test(edits_in_long_motifs_long_records_and_crowds),
        cmocka_unit_test(peptides),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
