/* Seeded random lists and texts, across engines, instruction sets, modes, cuts and budgets. */
#include <stdlib.h>
#include <string.h>
#include <trawl/saved.h>

#include "support/check.h"
#include "support/random.h"
#include "support/scanning.h"

/* Patterns and text are strung together from the same pieces, so that near misses are common. */
typedef struct {
    const char *pieces; /* separated by '|'; NULL for any bytes */
    size_t most_patterns, fewest_pieces, most_pieces, longest_text, rounds;
    bool ignore_case, bounded;
} recipe;

enum { LONGEST_PIECE = 16 };

static size_t add_piece(const recipe *kind, uint64_t *seed, uint8_t *to)
{
    if (!kind->pieces) {
        *to = (uint8_t)random_next(seed);
        return 1;
    }
    const char *piece = kind->pieces + random_below(seed, strlen(kind->pieces));
    while (piece > kind->pieces && piece[-1] != '|')
        piece--;
    size_t length = strcspn(piece, "|");
    memcpy(to, piece, length);
    return length;
}

/* Some patterns are parts of earlier ones, so that they nest and repeat. */
static void make_patterns(const recipe *kind, uint64_t *seed, trawl_pattern *patterns, size_t count,
                          uint8_t *room)
{
    size_t fewest = kind->fewest_pieces + random_below(seed, kind->most_pieces / 2 + 1);
    for (size_t i = 0; i < count; i++) {
        size_t pieces = fewest + random_below(seed, kind->most_pieces), length = 0;
        while (pieces-- > 0)
            length += add_piece(kind, seed, room + length);
        patterns[i] = (trawl_pattern){room, length};
        room += length;
        if (i == 0 || kind->ignore_case || random_below(seed, 8) != 0)
            continue;
        trawl_pattern whole = patterns[random_below(seed, i)];
        size_t cut = random_below(seed, whole.length) / (1 + random_below(seed, 4));
        patterns[i] = (trawl_pattern){(const uint8_t *)whole.bytes + random_below(seed, 2) * cut,
                                      whole.length - cut};
    }
}

/* Stretches that are thick with patterns alternate with stretches of none, for the routes. */
static void make_text(const recipe *kind, uint64_t *seed, const problem *task, uint8_t *text)
{
    size_t rarity = 1;
    for (size_t at = 0; at < task->length;) {
        if (random_below(seed, 3000) == 0 || at == 0)
            rarity = (size_t)1 << random_below(seed, 10);
        if (random_below(seed, rarity + 1) != 0) {
            size_t blank = rarity > 32 ? random_below(seed, LONGEST_PIECE) : 0;
            memset(text + at, '~', blank);
            at += blank + add_piece(kind, seed, text + at + blank);
            continue;
        }
        trawl_pattern pattern = task->patterns[random_below(seed, task->count)];
        size_t length = pattern.length - (random_below(seed, 4) == 0);
        for (size_t i = 0; i < length && at < task->length; i++, at++) {
            text[at] = ((const uint8_t *)pattern.bytes)[i];
            if (kind->ignore_case && text[at] >= 'a' && text[at] <= 'z' &&
                random_below(seed, 4) == 0)
                text[at] -= 'a' - 'A';
        }
    }
}

static cuts random_cuts(uint64_t *seed, size_t length)
{
    static const size_t longest[] = {3, 40, 700, 5000, 40000};
    size_t first = random_below(seed, 3) == 0 ? length : random_below(seed, length + 1) / 8;
    return (cuts){first, longest[random_below(seed, COUNT_OF(longest))], random_next(seed)};
}

static trawl_dict *build(const problem *task)
{
    trawl_dict *dict;
    assert_int_equal(trawl_dict_build(task->patterns, task->count, &task->options, &dict),
                     TRAWL_OK);
    return dict;
}

/* A budget that leaves rows for only some of the states. */
static size_t tight_budget(const problem *task, uint64_t *seed)
{
    trawl_dict *dict = build(task);
    const trawl_dict_info *info = trawl_dict_describe(dict);
    size_t spare = random_below(seed, (info->table_rows - 1) * info->byte_classes * 4 + 1);
    size_t budget = trawl_dict_memory(dict) - spare;
    trawl_dict_free(dict);
    return budget;
}

static void check_one_engine(problem task, match_list all, uint64_t *seed)
{
    if (random_below(seed, 3) == 0)
        task.options.memory_budget = tight_budget(&task, seed);
    trawl_dict *dict = build(&task);
    saved_form saved = {0};
    if (task.options.memory_budget > 0) {
        assert_true(trawl_dict_memory(dict) <= task.options.memory_budget);
    } else if (random_below(seed, 3) == 0) {
        saved = save_to_memory(dict, "");
        trawl_dict_free(dict);
        assert_int_equal(trawl_dict_load(saved.bytes, saved.length, &task.options, &dict),
                         TRAWL_OK);
    }
    if (!dict_agrees(dict, &task, all, random_cuts(seed, task.length)))
        fail_msg("%s on %s", trawl_engine_name(task.options.engine),
                 trawl_isa_name(task.options.isa));
    trawl_dict_free(dict);
    free(saved.bytes);
}

static void check_every_engine(problem task, uint64_t *seed)
{
    match_list all = expected_matches(&task);
    for (int engine = 0; trawl_engine_name((trawl_engine)engine); engine++)
        for (int isa = TRAWL_ISA_PORTABLE; trawl_isa_name((trawl_isa)isa); isa++) {
            task.options.engine = (trawl_engine)engine;
            task.options.isa = (trawl_isa)isa;
            if (trawl_isa_usable(task.options.isa) &&
                (engine != TRAWL_ENGINE_PAIR || task.count == 1) &&
                (engine != TRAWL_ENGINE_FALLBACK || isa == TRAWL_ISA_PORTABLE))
                check_one_engine(task, all, seed);
        }
    free(all.matches);
}

/* The last quarter of the patterns become the allowlist of the others. */
static trawl_dict *split_off_allowlist(problem *task)
{
    problem last = *task;
    task->allowed_count = last.count = task->count / 4;
    task->count -= last.count;
    task->allowed = last.patterns += task->count;
    trawl_dict *allowlist = build(&last);
    task->options.except = allowlist;
    return allowlist;
}

static void check_recipe(recipe kind, uint64_t seed)
{
    for (size_t round = 0; round < kind.rounds; round++) {
        size_t count = round % 4 == 0 ? 1 : 1 + random_below(&seed, kind.most_patterns);
        size_t length = random_below(&seed, kind.longest_text >> (round % 3 == 1 ? 5 : 0));
        trawl_pattern *patterns = malloc(count * sizeof *patterns);
        uint8_t *room = malloc(count * (kind.fewest_pieces + 2 * kind.most_pieces) * LONGEST_PIECE);
        uint8_t *text = malloc(length + 2 * LONGEST_PIECE);
        problem task = {patterns, count, text, length, .options = TRAWL_OPTIONS_INIT};
        task.options.ignore_case = kind.ignore_case;
        task.options.raw = random_below(&seed, 5) == 0;
        task.options.line_end = random_below(&seed, 5) == 0 ? ' ' : '\n';
        if (kind.bounded)
            task.options.boundary = (trawl_boundary)(1 + random_below(&seed, 3));
        make_patterns(&kind, &seed, patterns, count, room);
        make_text(&kind, &seed, &task, text);
        trawl_dict *allowlist = round % 5 == 3 ? split_off_allowlist(&task) : NULL;
        check_every_engine(task, &seed);
        trawl_dict_free(allowlist);
        free(patterns);
        free(room);
        free(text);
    }
}

TEST(two_letters)
{
    check_recipe((recipe){"a|b", 20, 1, 12, 20000, 12, false, false}, 1);
}

TEST(deeply_nested_patterns)
{
    check_recipe(
        (recipe){"a|aa|aaa|aaaa|aaaaa|aaaaaaaaaaaa|ab|\n", 60, 1, 4, 2000, 24, false, false}, 2);
}

/* Long lists of outputs, most of which start inside a match that is already chosen. */
TEST(nested_patterns_out_of_step_with_the_text)
{
    enum { COUNT = 48, LENGTH = 1500 };
    uint8_t text[LENGTH];
    trawl_pattern patterns[COUNT];
    for (uint64_t round = 0, seed = 15; round < 40; round++) {
        size_t period = 2 + round % 3;
        for (size_t at = 0; at < LENGTH; at++)
            text[at] = at > 200 && random_below(&seed, 150) == 0 ? ' ' : "a bc"[at % period];
        for (size_t i = 0; i < COUNT; i++)
            patterns[i] = (trawl_pattern){text + 1, 2 + random_below(&seed, 60)};
        for (size_t i = 0; i < 3; i++)
            patterns[random_below(&seed, COUNT)] =
                (trawl_pattern){text, period * (1 + random_below(&seed, 1 + i * i))};
        problem task = {patterns, COUNT, text, LENGTH, .options = TRAWL_OPTIONS_INIT};
        task.options.boundary = round % 4 == 3 ? TRAWL_BOUNDARY_WORD : TRAWL_BOUNDARY_NONE;
        match_list all = expected_matches(&task);
        check_one_engine(task, all, &seed);
        free(all.matches);
    }
}

TEST(dna)
{
    check_recipe((recipe){"A|C|G|T", 300, 4, 40, 40000, 16, false, false}, 3);
}

TEST(any_bytes)
{
    check_recipe((recipe){NULL, 400, 1, 14, 40000, 16, false, false}, 4);
    check_recipe((recipe){NULL, 100, 1, 14, 20000, 8, true, true}, 5);
}

TEST(patterns_longer_than_a_lane_or_a_block)
{
    check_recipe((recipe){"a|b|ab|ba", 6, 1, 400, 40000, 12, false, false}, 6);
    check_recipe((recipe){"ab|ba| ", 3, 1, 9000, 90000, 8, false, true}, 7);
}

TEST(ascii_case)
{
    check_recipe((recipe){"a|B|c|Z|z|@|`|[|{|\n|err|OR", 80, 1, 10, 30000, 16, true, false}, 8);
}

TEST(unicode_case)
{
    const char *pieces = "é|É|р|Р|σ|ς|Σ|İ|i|ı|K|k|ß|ẞ|Ⴀ|ⴀ|𐐀|𐐨|中| |\n";
    check_recipe((recipe){pieces, 30, 1, 3, 6000, 24, true, false}, 9);
    check_recipe((recipe){pieces, 30, 1, 3, 6000, 24, true, true}, 10);
    check_recipe((recipe){pieces, 10, 2, 6, 200000, 4, true, false}, 11);
    check_recipe((recipe){"é|É|é|É|é|É|e|\xc3|\xa9", 3, 1, 3, 3000, 24, true, true}, 12);
}

TEST(boundaries)
{
    const char *words =
        "a|b|_| |-|\n|\r\n|\r|é|٣|ा|\xcc\x81|Ⅳ|²|—|𐐀|\xc3|\x80|\xed\xa0\x80|\xf4\x90\x80\x80";
    check_recipe((recipe){words, 20, 1, 3, 4000, 48, false, true}, 13);
    const char *indicators = "1.2.3.4|1|.|.|:|::1|a::|f|g|ab.cd|-|_| | |\n|é|.𐐀|1234.";
    check_recipe((recipe){indicators, 30, 1, 2, 4000, 64, false, true}, 14);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(two_letters),
                                       cmocka_unit_test(deeply_nested_patterns),
                                       cmocka_unit_test(nested_patterns_out_of_step_with_the_text),
                                       cmocka_unit_test(dna),
                                       cmocka_unit_test(any_bytes),
                                       cmocka_unit_test(patterns_longer_than_a_lane_or_a_block),
                                       cmocka_unit_test(ascii_case),
                                       cmocka_unit_test(unicode_case),
                                       cmocka_unit_test(boundaries)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
