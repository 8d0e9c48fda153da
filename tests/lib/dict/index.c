/* The index: lists that it takes by itself, lists that crowd it, and the automaton that it spares.
 */
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <trawl/saved.h>

#include "dict/dict.h"
#include "support/allocator.h"
#include "support/lists.h"
#include "support/random.h"
#include "support/scanning.h"

enum { ROOM = 40, LARGE = 60000 };

static char room[LARGE][ROOM];
static trawl_pattern patterns[LARGE];

static void set_pattern(size_t i, int length)
{
    patterns[i] = (trawl_pattern){room[i], (size_t)length};
}

/* Mostly long words, with some short ones, repeats, and phrases. */
static void make_large_list(void)
{
    uint64_t seed = 1;
    for (size_t i = 0; i < LARGE; i++) {
        unsigned long long number = random_next(&seed);
        set_pattern(i, i % 500 == 0 ? snprintf(room[i], ROOM, "%llX", number % 4096)
                       : i % 50 == 0
                           ? snprintf(room[i], ROOM, "%llx %llx", number, number % 9)
                           : snprintf(room[i], ROOM, "k%llx%llX", number >> number % 24, number));
        patterns[i] = i % 100 == 7 ? patterns[i - 4] : patterns[i];
    }
}

static trawl_dict *build(const problem *task)
{
    trawl_dict *dict;
    assert_int_equal(trawl_dict_build(task->patterns, task->count, &task->options, &dict),
                     TRAWL_OK);
    return dict;
}

static void check_dict(const trawl_dict *dict, const problem *task, size_t least)
{
    match_list all = brute_force(task);
    assert_true(all.count >= least);
    assert_true(dict_agrees(dict, task, all, UNCUT));
    assert_true(dict_agrees(dict, task, all, (cuts){3, 300, 1}));
    free(all.matches);
}

TEST(a_large_list_gets_an_index_and_the_same_matches)
{
    static char text[1000];
    make_large_list();
    for (size_t i = 0, at = 0; at + 2 * ROOM < sizeof text; i++)
        at += (size_t)snprintf(text + at, sizeof text - at, "%s%s", room[i * 25 + (i % 4 == 1) * 3],
                               (const char *[]){"\n", " ", "\n", "x"}[i % 4]);
    for (int round = 0; round < 3; round++) {
        problem task = {patterns, LARGE, (const uint8_t *)text, strlen(text),
                        .options = TRAWL_OPTIONS_INIT};
        task.options.boundary = (trawl_boundary)round;
        task.options.ignore_case = round == 1;
        trawl_dict *dict = build(&task);
        assert_int_equal(trawl_dict_outline(dict)->engine, TRAWL_ENGINE_INDEX);
        assert_in_range(dict->tree.pattern_count, 1, LARGE / 20);
        check_dict(dict, &task, 1);
        trawl_dict_free(dict);
    }
}

static trawl_dict *build_indexed(problem *task)
{
    task->options = (trawl_options)TRAWL_OPTIONS_INIT;
    task->options.engine = TRAWL_ENGINE_INDEX;
    return build(task);
}

TEST(patterns_that_share_a_key_go_in_the_tree)
{
    for (size_t i = 0; i < 100; i++)
        set_pattern(i, snprintf(room[i], ROOM, "prefix%.0zu", i));
    problem task = {patterns, 100, (const uint8_t *)"prefix17 prefix99 prefix3", .length = 25};
    trawl_dict *dict = build_indexed(&task);
    assert_int_equal(dict->tree.pattern_count, 100 - MOST_SHARING);
    check_dict(dict, &task, 8);
    trawl_dict_free(dict);
}

TEST(so_do_patterns_whose_key_can_follow_itself)
{
    problem task = {patterns, split_list("ababababab|babababab|abababababd", patterns),
                    (const uint8_t *)"abababababd", .length = 11};
    trawl_dict *dict = build_indexed(&task);
    assert_int_equal(dict->tree.pattern_count, 1);
    check_dict(dict, &task, 3);
    trawl_dict_free(dict);
}

TEST(so_do_patterns_made_to_crowd_one_run_of_slots)
{
    enum { COUNT = 300, LENGTH = 12 };
    static char text[COUNT * LENGTH];
    const index_shape shape = {.slot_count = 2 * COUNT};
    for (size_t i = 0, number = 0; i < COUNT; number++) {
        set_pattern(i, snprintf(room[i], ROOM, "%012zu", number));
        memcpy(text + i * LENGTH, room[i], LENGTH);
        i += run_start(&shape, index_hash(&shape, (const uint8_t *)room[i], LENGTH)) == 0;
    }
    problem task = {patterns, COUNT, (const uint8_t *)text, .length = sizeof text};
    trawl_dict *dict = build_indexed(&task);
    assert_int_equal(dict->tree.pattern_count, COUNT - LONGEST_RUN);
    check_dict(dict, &task, COUNT);
    trawl_dict_free(dict);
}

TEST(a_block_with_more_matches_than_fit_is_taken_in_parts)
{
    static uint8_t run[20000];
    for (size_t at = 0; at < sizeof run; at++)
        run[at] = (uint8_t)('0' + at % 40);
    for (size_t i = 0; i < 200; i++)
        patterns[i] =
            (trawl_pattern){run + i / 5, i % 5 ? 2 + 7 * (i % 5) : LONGEST_INDEXED + i % 2};
    problem task = {patterns, 200, run, .length = sizeof run};
    trawl_dict *dict = build_indexed(&task);
    check_dict(dict, &task, 4 * sizeof run);
    trawl_dict_free(dict);
}

static void *compare_automata(void *pair)
{
    const trawl_dict *lazy = ((trawl_dict **)pair)[0], *plain = ((trawl_dict **)pair)[1];
    size_t states = trawl_dict_describe(plain)->states;
    bool same = trawl_dict_describe(lazy)->states == states;
    for (uint32_t state = 0; state <= states; state++) {
        same &= trawl_dict_fallback(lazy, state) == trawl_dict_fallback(plain, state) &&
                trawl_dict_output(lazy, state) == trawl_dict_output(plain, state) &&
                trawl_dict_next_output(lazy, state) == trawl_dict_next_output(plain, state) &&
                trawl_dict_pattern_length(lazy, state) == trawl_dict_pattern_length(plain, state);
        for (unsigned byte = 0; byte < 256; byte++)
            same &= trawl_dict_child(lazy, state, (uint8_t)byte) ==
                    trawl_dict_child(plain, state, (uint8_t)byte);
    }
    return same ? pair : NULL;
}

static const char mixed[] =
    "Timeout|time|out|ÉCHEC|10.0.0.1|*.bad.example|http://bücher.example/a%20b|c:\\x|"
    "0123456789abcdef0123456789abcdef|10.0.0.0/8|timeout";

TEST(the_whole_automaton_is_there_for_any_thread_that_asks)
{
    for (int round = 0; round < 4; round++) {
        trawl_options options = TRAWL_OPTIONS_INIT;
        options.ignore_case = round % 2;
        trawl_dict *pair[2] = {NULL, dict_of(mixed, &options)};
        options.engine = TRAWL_ENGINE_INDEX;
        options.boundary = round < 2 ? TRAWL_BOUNDARY_NONE : TRAWL_BOUNDARY_INDICATOR;
        pair[0] = dict_of(mixed, &options);
        pthread_t other;
        void *answer;
        assert_int_equal(pthread_create(&other, NULL, compare_automata, pair), 0);
        assert_non_null(compare_automata(pair));
        assert_int_equal(pthread_join(other, &answer), 0);
        assert_non_null(answer);
        trawl_dict_free(pair[0]);
        trawl_dict_free(pair[1]);
    }
}

static trawl_status build_save_load_and_ask(const trawl_allocator *allocator, void *boundary)
{
    trawl_options options = TRAWL_OPTIONS_INIT;
    options.allocator = allocator;
    options.ignore_case = true;
    options.engine = TRAWL_ENGINE_INDEX;
    options.boundary = *(trawl_boundary *)boundary;
    trawl_dict *built, *loaded = NULL;
    trawl_stream *stream = NULL;
    trawl_status status = trawl_dict_build(patterns, split_list(mixed, patterns), &options, &built);
    saved_form saved = built ? save_to_memory(built, "") : (saved_form){0};
    options.except = built;
    if (status == TRAWL_OK)
        status = trawl_dict_load(saved.bytes, saved.length, &options, &loaded);
    if (status == TRAWL_OK)
        status = trawl_stream_open(loaded, TRAWL_FIRST, collect_matches, NULL, &stream);
    if (status == TRAWL_OK && (trawl_dict_describe(loaded)->states == 0 ||
                               trawl_dict_child(loaded, 0, 't') == TRAWL_NONE))
        status = TRAWL_NO_MEMORY;
    trawl_stream_free(stream);
    trawl_dict_free(loaded);
    trawl_dict_free(built);
    free(saved.bytes);
    return status;
}

TEST(every_allocation_may_fail_and_each_is_counted)
{
    for (trawl_boundary boundary = 0; boundary <= TRAWL_BOUNDARY_INDICATOR; boundary++) {
        fail_each_allocation(build_save_load_and_ask, &boundary);
        watched_memory memory;
        watch_memory(&memory, 0);
        trawl_options options = TRAWL_OPTIONS_INIT;
        options.allocator = &memory.allocator;
        options.engine = TRAWL_ENGINE_INDEX;
        options.boundary = boundary;
        trawl_dict *dict = dict_of(mixed, &options);
        assert_int_equal(trawl_dict_memory(dict), memory.held);
        trawl_dict_free(dict);
    }
}

TEST(a_budget_that_only_a_tree_can_meet_gets_one)
{
    for (size_t i = 0; i < LARGE; i++)
        set_pattern(i, snprintf(room[i], ROOM, "they all begin in the same way %05zu", i));
    problem task = {patterns, LARGE, (const uint8_t *)room[77], ROOM,
                    .options = TRAWL_OPTIONS_INIT};
    task.options.memory_budget = (size_t)LARGE * 30;
    trawl_dict *dict = build(&task);
    assert_true(trawl_dict_memory(dict) <= task.options.memory_budget);
    check_dict(dict, &task, 1);
    trawl_dict_free(dict);
}

TEST(and_one_that_only_an_index_can_meet_gets_that)
{
    enum { FEW = 500 };
    for (size_t i = 0; i < FEW; i++)
        set_pattern(i, snprintf(room[i], ROOM, "%03zu_and_each_has_a_tail_of_its_own", i));
    problem task = {patterns, FEW, patterns[77].bytes, patterns[77].length,
                    .options = TRAWL_OPTIONS_INIT};
    task.options.boundary = TRAWL_BOUNDARY_WORD;
    task.options.memory_budget = (size_t)FEW * 80;
    trawl_dict *dict = build(&task);
    assert_true(trawl_dict_memory(dict) <= task.options.memory_budget);
    check_dict(dict, &task, 1);
    trawl_dict_free(dict);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_large_list_gets_an_index_and_the_same_matches),
        cmocka_unit_test(patterns_that_share_a_key_go_in_the_tree),
        cmocka_unit_test(so_do_patterns_whose_key_can_follow_itself),
        cmocka_unit_test(so_do_patterns_made_to_crowd_one_run_of_slots),
        cmocka_unit_test(a_block_with_more_matches_than_fit_is_taken_in_parts),
        cmocka_unit_test(the_whole_automaton_is_there_for_any_thread_that_asks),
        cmocka_unit_test(every_allocation_may_fail_and_each_is_counted),
        cmocka_unit_test(a_budget_that_only_a_tree_can_meet_gets_one),
        cmocka_unit_test(and_one_that_only_an_index_can_meet_gets_that)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
