/* Building: the automaton's shape, the plan, the budget, and every way to fail. */
#include <stdio.h>
#include <stdlib.h>
#include <trawl/stream.h>

#include "support/allocator.h"
#include "support/lists.h"
#include "support/random.h"
#include "support/scanning.h"

static uint32_t state_of(const trawl_dict *dict, const char *prefix)
{
    uint32_t state = 0;
    for (; *prefix; prefix++)
        state = trawl_dict_child(dict, state, (unsigned char)*prefix);
    return state;
}

TEST(a_fallback_is_the_longest_suffix_in_the_tree)
{
    trawl_dict *dict = dict_of("he|she|his|hers|she", NULL);
    assert_int_equal(trawl_dict_describe(dict)->states, 10);
    assert_int_equal(state_of(dict, "hx"), TRAWL_NONE);
    assert_int_equal(trawl_dict_fallback(dict, 0), TRAWL_NONE);
    assert_int_equal(trawl_dict_fallback(dict, state_of(dict, "her")), 0);
    assert_int_equal(trawl_dict_fallback(dict, state_of(dict, "she")), state_of(dict, "he"));
    assert_int_equal(trawl_dict_fallback(dict, state_of(dict, "hers")), state_of(dict, "s"));

    assert_int_equal(trawl_dict_output(dict, state_of(dict, "sh")), TRAWL_NONE);
    assert_int_equal(trawl_dict_output(dict, state_of(dict, "she")), 1);
    assert_int_equal(trawl_dict_next_output(dict, 1), 4);
    assert_int_equal(trawl_dict_next_output(dict, 4), 0);
    assert_int_equal(trawl_dict_next_output(dict, 0), TRAWL_NONE);

    assert_int_equal(trawl_dict_child(dict, 10, 'h'), TRAWL_NONE);
    assert_int_equal(trawl_dict_fallback(dict, 10), TRAWL_NONE);
    assert_int_equal(trawl_dict_output(dict, 10), TRAWL_NONE);
    assert_int_equal(trawl_dict_next_output(dict, 5), TRAWL_NONE);
    trawl_dict_free(dict);
}

static trawl_status status_of(const trawl_pattern *patterns, size_t count,
                              const trawl_options *options)
{
    trawl_dict *dict = (trawl_dict *)&dict;
    trawl_status status = trawl_dict_build(patterns, count, options, &dict);
    assert_true((dict == NULL) == (status != TRAWL_OK));
    trawl_dict_free(dict);
    return status;
}

TEST(bad_patterns_are_refused)
{
    assert_int_equal(status_of(NULL, 0, NULL), TRAWL_OK);
    assert_int_equal(status_of(NULL, 1, NULL), TRAWL_INVALID_ARGUMENT);
    assert_int_equal(status_of(&(trawl_pattern){NULL, 1}, 1, NULL), TRAWL_INVALID_ARGUMENT);
    assert_int_equal(status_of((trawl_pattern[]){{"a", 1}, {"", 0}}, 2, NULL), TRAWL_EMPTY_PATTERN);
    assert_int_equal(trawl_dict_build(NULL, 0, NULL, NULL), TRAWL_INVALID_ARGUMENT);
    assert_int_equal(trawl_dict_memory(NULL), 0);
}

TEST(a_failed_build_names_the_pattern_and_a_whole_one_knows_their_lengths)
{
    size_t fault = 7;
    trawl_options options = TRAWL_OPTIONS_INIT;
    options.fault = &fault;
    assert_int_equal(status_of((trawl_pattern[]){{"a", 1}, {"", 0}}, 2, &options),
                     TRAWL_EMPTY_PATTERN);
    assert_int_equal(fault, 1);
    trawl_dict *dict = dict_of("he|hers", &options);
    assert_int_equal(fault, SIZE_MAX);
    for (uint32_t pattern = 0; pattern < 3; pattern++)
        assert_int_equal(trawl_dict_pattern_length(dict, pattern), "\2\4"[pattern]);
    trawl_dict_free(dict);
}

TEST(the_fields_that_an_earlier_release_lacks_are_not_read)
{
    trawl_options options = TRAWL_OPTIONS_INIT;
    options.size = offsetof(trawl_options, except);
    memset(&options.except, 0xff, sizeof options - options.size);
    assert_int_equal(status_of(&(trawl_pattern){"a", 1}, 1, &options), TRAWL_OK);
}

/* The lengths here are lies, so a build that read the bytes would crash. */
TEST(input_past_a_limit_is_refused_unread)
{
    trawl_pattern patterns[TRAWL_MAX_TOTAL_LENGTH / TRAWL_MAX_PATTERN_LENGTH + 1];
    for (size_t i = 0; i < COUNT_OF(patterns); i++)
        patterns[i] = (trawl_pattern){"a", TRAWL_MAX_PATTERN_LENGTH};
    assert_int_equal(status_of(patterns, COUNT_OF(patterns), NULL), TRAWL_TOO_LARGE);
    assert_int_equal(status_of(patterns, TRAWL_MAX_PATTERNS + 1, NULL), TRAWL_TOO_LARGE);
    patterns[0].length++;
    assert_int_equal(status_of(patterns, 1, NULL), TRAWL_TOO_LARGE);
}

TEST(bad_options_are_refused)
{
    const trawl_pattern two[] = {{"a", 1}, {"b", 1}};
    const trawl_options good = TRAWL_OPTIONS_INIT;
    trawl_options bad[] = {good, good, good, good, good};
    bad[0].size = 0;
    bad[1].boundary = (trawl_boundary)99;
    bad[2].engine = (trawl_engine)99;
    bad[3].isa = (trawl_isa)99;
    bad[4].allocator = &(trawl_allocator){0};
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        assert_int_equal(status_of(two, 2, &bad[i]), TRAWL_INVALID_ARGUMENT);

    trawl_options impossible[] = {good, good};
    impossible[0].engine = TRAWL_ENGINE_PAIR;
    impossible[1].isa = trawl_isa_usable(TRAWL_ISA_NEON) ? TRAWL_ISA_AVX2 : TRAWL_ISA_NEON;
    for (size_t i = 0; i < COUNT_OF(impossible); i++)
        assert_int_equal(status_of(two, 2, &impossible[i]), TRAWL_UNSUPPORTED);
}

TEST(options_from_a_later_release_do_while_they_ask_nothing_new)
{
    struct {
        trawl_options options;
        size_t new_field;
    } later = {TRAWL_OPTIONS_INIT, 0};
    later.options.size = sizeof later;
    assert_int_equal(status_of(NULL, 0, &later.options), TRAWL_OK);
    later.new_field = 1;
    assert_int_equal(status_of(NULL, 0, &later.options), TRAWL_UNSUPPORTED);
}

enum { DIGEST_LENGTH = 32 };

/* One block, to be freed. */
static trawl_pattern *random_digests(size_t count)
{
    trawl_pattern *patterns = malloc(count * (sizeof *patterns + DIGEST_LENGTH));
    char *next = (char *)(patterns + count);
    uint64_t seed = 1;
    for (size_t i = 0; i < count; i++) {
        patterns[i] = (trawl_pattern){next, DIGEST_LENGTH};
        for (size_t at = 0; at < DIGEST_LENGTH; at++)
            *next++ = "0123456789abcdef"[random_below(&seed, 16)];
    }
    return patterns;
}

TEST(the_plan_follows_the_list)
{
    static const struct {
        size_t count;
        trawl_engine engine;
    } plans[] = {{0, TRAWL_ENGINE_FALLBACK},
                 {1, TRAWL_ENGINE_PAIR},
                 {20, TRAWL_ENGINE_SHUFFLE},
                 {1000, TRAWL_ENGINE_SAMPLE}};
    trawl_pattern *patterns = random_digests(1000);
    for (size_t i = 0; i < COUNT_OF(plans); i++) {
        trawl_dict *dict;
        assert_int_equal(trawl_dict_build(patterns, plans[i].count, NULL, &dict), TRAWL_OK);
        const trawl_dict_info *info = trawl_dict_describe(dict);
        assert_int_equal(info->engine, plans[i].engine);
        assert_int_equal(info->table_rows, info->states);
        assert_true(info->isa != TRAWL_ISA_AUTO && trawl_isa_usable(info->isa));
        trawl_dict_free(dict);
    }
    free(patterns);
}

TEST(memory_is_reported_exactly_and_peaks_under_three_times_that)
{
    enum { COUNT = 50000 };
    trawl_pattern *patterns = random_digests(COUNT);
    watched_memory memory;
    watch_memory(&memory, 0);
    trawl_options options = TRAWL_OPTIONS_INIT;
    options.allocator = &memory.allocator;
    options.ignore_case = true;
    trawl_dict *dict;
    assert_int_equal(trawl_dict_build(patterns, COUNT, &options, &dict), TRAWL_OK);
    assert_int_equal(trawl_dict_memory(dict), memory.held);
    assert_true(memory.peak <= 3 * memory.held);
    trawl_dict_free(dict);
    assert_int_equal(memory.held, 0);
    free(patterns);
}

TEST(a_shrinking_budget_gives_up_rows_then_the_filter_then_fails)
{
    enum { COUNT = 300 };
    trawl_pattern *patterns = random_digests(COUNT);
    problem task = {patterns, COUNT, patterns[0].bytes, 40 * DIGEST_LENGTH,
                    .options = TRAWL_OPTIONS_INIT};
    match_list all = brute_force(&task);
    assert_int_equal(all.count, 40);
    bool complete = false, partial = false, unfiltered = false;
    trawl_status status = TRAWL_OK;
    for (size_t budget = 2 << 20; status == TRAWL_OK; budget -= budget / 8) {
        task.options.memory_budget = budget;
        trawl_dict *dict;
        if ((status = trawl_dict_build(patterns, COUNT, &task.options, &dict)) != TRAWL_OK)
            break;
        const trawl_dict_info *info = trawl_dict_describe(dict);
        assert_true(trawl_dict_memory(dict) <= budget);
        assert_true(dict_agrees(dict, &task, all, UNCUT));
        complete |= info->table_rows == info->states;
        partial |= info->table_rows < info->states && info->engine == TRAWL_ENGINE_SAMPLE;
        unfiltered |= info->engine != TRAWL_ENGINE_SAMPLE;
        trawl_dict_free(dict);
    }
    assert_true(complete && partial && unfiltered);
    assert_int_equal(status, TRAWL_OVER_BUDGET);
    task.options.memory_budget = 1;
    assert_int_equal(status_of(patterns, COUNT, &task.options), TRAWL_OVER_BUDGET);
    free(all.matches);
    free(patterns);
}

static trawl_status build_and_open(const trawl_allocator *allocator, void *list)
{
    trawl_options options = TRAWL_OPTIONS_INIT;
    options.allocator = allocator;
    options.ignore_case = true;
    options.boundary = TRAWL_BOUNDARY_INDICATOR;
    trawl_pattern patterns[MOST_LISTED];
    trawl_dict *dict;
    trawl_stream *leftmost = NULL, *counting = NULL;
    trawl_status status = trawl_dict_build(patterns, split_list(list, patterns), &options, &dict);
    if (status == TRAWL_OK)
        status = trawl_stream_open(dict, TRAWL_LONGEST, collect_matches, NULL, &leftmost);
    if (status == TRAWL_OK)
        status = trawl_stream_open_counting(dict, &counting);
    trawl_stream_free(leftmost);
    trawl_stream_free(counting);
    trawl_dict_free(dict);
    return status;
}

TEST(every_allocation_may_fail)
{
    fail_each_allocation(build_and_open, "");
    fail_each_allocation(build_and_open, "Échec");
    fail_each_allocation(build_and_open, "a|a|a|a|a|a|a|a|a|a|baaaaaaaaaaaaaaaaaaaaaac|10.0.0.1");
}

TEST(every_status_has_its_own_text)
{
    for (int status = TRAWL_OK; status <= TRAWL_INVALID_LETTER; status++)
        for (int other = status + 1; other <= TRAWL_INVALID_LETTER + 1; other++)
            assert_string_not_equal(trawl_status_text((trawl_status)status),
                                    trawl_status_text((trawl_status)other));
    assert_string_equal(trawl_version(), TRAWL_VERSION);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_fallback_is_the_longest_suffix_in_the_tree),
        cmocka_unit_test(bad_patterns_are_refused),
        cmocka_unit_test(a_failed_build_names_the_pattern_and_a_whole_one_knows_their_lengths),
        cmocka_unit_test(the_fields_that_an_earlier_release_lacks_are_not_read),
        cmocka_unit_test(input_past_a_limit_is_refused_unread),
        cmocka_unit_test(bad_options_are_refused),
        cmocka_unit_test(options_from_a_later_release_do_while_they_ask_nothing_new),
        cmocka_unit_test(the_plan_follows_the_list),
        cmocka_unit_test(memory_is_reported_exactly_and_peaks_under_three_times_that),
        cmocka_unit_test(a_shrinking_budget_gives_up_rows_then_the_filter_then_fails),
        cmocka_unit_test(every_allocation_may_fail),
        cmocka_unit_test(every_status_has_its_own_text)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
