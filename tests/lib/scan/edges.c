/* Lists and texts that fill each of a scan's arrays to its end, which random ones seldom do. */
#include <stdio.h>
#include <stdlib.h>

#include "support/lists.h"
#include "support/random.h"
#include "support/scanning.h"

static void check_at_every_cut(const char *list, const char *text, trawl_boundary boundary)
{
    trawl_pattern patterns[MOST_LISTED];
    problem task = {patterns, split_list(list, patterns), (const uint8_t *)text, strlen(text),
                    .options = TRAWL_OPTIONS_INIT};
    task.options.boundary = boundary;
    trawl_dict *dict = dict_of(list, &task.options);
    match_list all = expected_matches(&task);
    assert_true(all.count > 0);
    scanner scan;
    scanner_open(&scan, dict);
    for (size_t cut = 0; cut <= task.length; cut++)
        assert_true(scans_agree(&scan, &task, all, (cuts){cut, task.length, cut}));
    scanner_close(&scan);
    trawl_dict_free(dict);
    free(all.matches);
}

/* The history is a power of two, so only some lengths of pattern leave it no room to spare. */
TEST(a_waiting_hit_can_still_see_the_letter_before_it)
{
    for (int length = 1; length <= 64; length++) {
        char pattern[80], text[200];
        (void)snprintf(pattern, sizeof pattern, "%0*d", length, 7);
        (void)snprintf(text, sizeof text, "𐐀%s     %s", pattern, pattern);
        check_at_every_cut(pattern, text, TRAWL_BOUNDARY_WORD);
    }
}

/* The same pattern loses in the same way twice, but only the second address has its boundary.
 * The repeats give the dictionary its shortcuts, and the longer pattern keeps "x y" waiting. */
TEST(a_boundary_is_judged_afresh_when_the_text_repeats)
{
    check_at_every_cut("x y|y 1.2.3.4|1.2.3.4|q|q|q|q|q|q|q|q|q|a longer pattern",
                       "x y 1.2.3.4.5 x y 1.2.3.4 ", TRAWL_BOUNDARY_INDICATOR);
}

/* With a budget that leaves a partial table, the windows are walked together. */
static void check_filters(const char *list, const problem *task)
{
    match_list all = expected_matches(task);
    trawl_options options = task->options;
    for (options.engine = TRAWL_ENGINE_SHUFFLE; options.engine <= TRAWL_ENGINE_SAMPLE;
         options.engine++)
        for (options.isa = TRAWL_ISA_PORTABLE; trawl_isa_name(options.isa); options.isa++) {
            options.memory_budget = 0;
            for (int round = 0; round < 2 && trawl_isa_usable(options.isa); round++) {
                trawl_dict *dict = dict_of(list, &options);
                const trawl_dict_info *info = trawl_dict_describe(dict);
                assert_int_equal(info->table_rows < info->states, round);
                assert_true(dict_agrees(dict, task, all, (cuts){task->length, 1, (uint64_t)round}));
                options.memory_budget = trawl_dict_memory(dict) - 1;
                trawl_dict_free(dict);
            }
        }
    free(all.matches);
}

/* A run has a hit at every byte, and a window there from each of a sample's two filters. Every
 * other byte gives the most windows that do not touch. */
TEST(the_densest_hits_and_windows_fit)
{
    static const char list[] = "a|aaaaaaaa";
    static uint8_t text[17000];
    trawl_pattern patterns[MOST_LISTED];
    problem task = {patterns, split_list(list, patterns), text, sizeof text,
                    .options = TRAWL_OPTIONS_INIT};
    memset(text, 'a', sizeof text);
    check_filters(list, &task);

    static const char apart[] = "a|bbbbbbbb";
    task.count = split_list(apart, patterns);
    for (size_t phase = 0; phase < 2; phase++) {
        for (size_t at = 0; at < sizeof text; at++)
            text[at] = at % 2 == phase ? 'a' : '.';
        check_filters(apart, &task);
    }
}

TEST(a_pattern_of_the_greatest_length_is_found)
{
    enum { LONGEST = TRAWL_MAX_PATTERN_LENGTH, LENGTH = LONGEST + 2 };
    uint8_t *text = malloc(LENGTH);
    assert_non_null(text);
    uint64_t seed = 1;
    for (size_t at = 0; at < LENGTH; at++)
        text[at] = at == 0 || at == LENGTH - 1 ? ' ' : "acgt"[random_below(&seed, 4)];
    trawl_options options = TRAWL_OPTIONS_INIT;
    options.boundary = TRAWL_BOUNDARY_WORD;
    trawl_dict *dict;
    assert_int_equal(trawl_dict_build(&(trawl_pattern){text + 1, LONGEST}, 1, &options, &dict),
                     TRAWL_OK);
    match_list found = {0};
    trawl_stream *stream;
    assert_int_equal(trawl_stream_open(dict, TRAWL_LONGEST, collect_matches, &found, &stream),
                     TRAWL_OK);
    feed_in_cuts(stream, text, LENGTH, (cuts){1000, 100000, 1});
    assert_true(found.count == 1 && found.matches[0].start == 1 &&
                found.matches[0].end == LENGTH - 1);
    trawl_stream_free(stream);
    trawl_dict_free(dict);
    free(found.matches);
    free(text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_waiting_hit_can_still_see_the_letter_before_it),
        cmocka_unit_test(a_boundary_is_judged_afresh_when_the_text_repeats),
        cmocka_unit_test(the_densest_hits_and_windows_fit),
        cmocka_unit_test(a_pattern_of_the_greatest_length_is_found)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
