/* The choice of route, under a made-up clock; and each route, held to, against brute force. */
#include <stdlib.h>

#include "scan/lookup.h"
#include "support/lists.h"
#include "support/random.h"
#include "support/reference.h"

enum { TIMINGS = 5000 };

/* The time that blocks take, in hundredths of what the best route would have taken. */
static size_t time_taken(router *routes, uint64_t filter_time, uint64_t lane_time, size_t interval)
{
    uint64_t total = 0;
    for (size_t i = 1; i <= TIMINGS; i++) {
        uint64_t taken = current_route(routes)->filter_count > 0 ? filter_time : lane_time;
        total += taken;
        trawl_router_note(routes, BLOCK_SIZE, taken + (i % interval == 0 ? 3000000 : 0));
    }
    return (size_t)(100 * total / (TIMINGS * min_size(filter_time, lane_time)));
}

TEST(the_route_follows_the_text_both_ways)
{
    router routes;
    trawl_dict *dict = dict_of("abababab", NULL);
    trawl_router_open(&routes, dict);
    assert_in_range(time_taken(&routes, 1000, 8000, SIZE_MAX), 100, 105);
    assert_in_range(time_taken(&routes, 32000, 8000, SIZE_MAX), 100, 110);
    assert_in_range(time_taken(&routes, 4000, 8000, SIZE_MAX), 100, 115);
    trawl_dict_free(dict);
}

TEST(an_interruption_does_not_drop_a_good_filter)
{
    router routes;
    trawl_dict *dict = dict_of("abababab", NULL);
    trawl_router_open(&routes, dict);
    assert_in_range(time_taken(&routes, 1000, 8000, 100), 100, 110);
    trawl_dict_free(dict);
}

TEST(a_forced_filter_is_kept)
{
    router routes;
    trawl_options options = TRAWL_OPTIONS_INIT;
    options.engine = TRAWL_ENGINE_SAMPLE;
    trawl_dict *dict = dict_of("abababab", &options);
    trawl_router_open(&routes, dict);
    assert_int_equal(time_taken(&routes, 32000, 8000, SIZE_MAX), 400);
    trawl_dict_free(dict);
}

/* Takes the given route for each block, or past the last one, a random route. */
static void check_route(finder *find, size_t chosen, const problem *task, match_list ends)
{
    uint64_t seed = chosen;
    size_t seen = 0, count = find->routes.count;
    find->state = find->dict->table.root;
    for (size_t at = 0; at < task->length;) {
        find->routes.current = chosen < count ? chosen : random_below(&seed, count);
        size_t done = trawl_find_hits(find, task->text + at, task->length - at, true);
        for (size_t i = 0; i < find->hit_count; i++, seen++) {
            assert_true(seen < ends.count);
            assert_int_equal(at + find->hit_places[i] + 1, ends.matches[seen].end);
            assert_int_equal(first_output(find->dict, find->hit_states[i]),
                             ends.matches[seen].pattern);
        }
        at += done;
    }
    assert_int_equal(seen, ends.count);
}

/* The patterns are long enough to outlast a lane's warm-up, and some to span whole lanes. */
TEST(every_route_finds_the_same_hits)
{
    enum { COUNT = 150, LENGTH = 200000 };
    static uint8_t text[LENGTH];
    static finder find;
    trawl_pattern patterns[COUNT];
    uint64_t seed = 1;
    for (size_t round = 0; round < 6; round++) {
        for (size_t at = 0; at < LENGTH; at++)
            text[at] = at >= 9001 && at % 512 ? text[at - 9001] : (uint8_t)random_below(&seed, 200);
        for (size_t i = 0; i < COUNT; i++)
            patterns[i] = (trawl_pattern){text + random_below(&seed, LENGTH - 3000),
                                          4 + random_below(&seed, i % 30 ? 30 : 3000)};
        problem task = {patterns, COUNT, text, LENGTH, .options = TRAWL_OPTIONS_INIT};
        task.options.memory_budget = round % 2 ? 400000 : 0;
        match_list all = brute_force(&task), ends = select_matches(&task, all, TRAWL_EACH_END);
        trawl_dict *dict;
        assert_int_equal(trawl_dict_build(patterns, COUNT, &task.options, &dict), TRAWL_OK);
        trawl_finder_open(&find, dict);
        assert_int_equal(find.routes.count, 5);
        assert_true(ends.count > 1000 && is_complete(dict) == (round % 2 == 0));
        for (size_t chosen = 0; chosen <= find.routes.count; chosen++)
            check_route(&find, chosen, &task, ends);
        trawl_dict_free(dict);
        free(all.matches);
        free(ends.matches);
    }
}

enum { RUNS_LENGTH = 3 * BLOCK_SIZE, RUN_PATTERNS = 60 };

/* Runs of a few letters, between bytes that no pattern has. Some letters are not ASCII, and if case
 * is ignored the patterns lack the text's. Either end of the text has room for a stretch's margins.
 */
static problem make_runs(size_t round, trawl_engine engine)
{
    static uint8_t room[STRETCH_BEHIND + RUNS_LENGTH + STRETCH_AHEAD], bytes[RUN_PATTERNS][32];
    static trawl_pattern patterns[RUN_PATTERNS];
    static const uint8_t letters[] = "abq7.-_Z\xe1\xff";
    uint8_t *text = room + STRETCH_BEHIND;
    uint64_t seed = round + 1;
    problem task = {patterns, RUN_PATTERNS, text, RUNS_LENGTH, .options = TRAWL_OPTIONS_INIT};
    task.options.engine = engine;
    task.options.raw = task.options.ignore_case = round % 2;
    for (size_t i = 0; i < RUN_PATTERNS; i++) {
        patterns[i] = (trawl_pattern){bytes[i], 4 + round + random_below(&seed, 5)};
        for (size_t at = 0; at < patterns[i].length; at++)
            bytes[i][at] = letters[random_below(&seed, sizeof letters - 1)];
    }
    for (size_t at = 0; at < RUNS_LENGTH;) {
        trawl_pattern next = patterns[random_below(&seed, RUN_PATTERNS)];
        for (size_t i = random_below(&seed, 2); i < next.length && at < RUNS_LENGTH; i++) {
            uint8_t byte = ((const uint8_t *)next.bytes)[i];
            text[at++] = round % 2 && is_ascii_letter(byte) ? byte ^ 0x20 : byte;
        }
        if (at < RUNS_LENGTH && random_below(&seed, 3))
            text[at++] = ' ';
    }
    return task;
}

static trawl_dict *open_for(finder *find, const problem *task)
{
    trawl_dict *dict;
    assert_int_equal(trawl_dict_build(task->patterns, task->count, &task->options, &dict),
                     TRAWL_OK);
    trawl_finder_open(find, dict);
    return dict;
}

TEST(runs_of_the_alphabet_lose_no_hit)
{
    static finder find;
    for (size_t round = 0; round < 20; round++) {
        problem task = make_runs(round, TRAWL_ENGINE_SAMPLE);
        match_list all = brute_force(&task), ends = select_matches(&task, all, TRAWL_EACH_END);
        trawl_dict *dict = open_for(&find, &task);
        assert_true(ends.count > 500 && find.routes.count == 2 && find.routes.routes[1].by_runs);
        for (size_t chosen = 1; chosen <= find.routes.count; chosen++)
            check_route(&find, chosen, &task, ends);
        trawl_dict_free(dict);
        free(all.matches);
        free(ends.matches);
    }
}

static void count_sighting(void *context, uint32_t text, const uint8_t *start, const uint8_t *end)
{
    assert_true(start < end);
    ((size_t *)context)[text]++;
}

TEST(each_route_of_an_index_sights_every_match)
{
    static finder find;
    for (size_t round = 0; round < 40; round++) {
        problem task = make_runs(round / 2, TRAWL_ENGINE_INDEX);
        match_list all = brute_force(&task);
        trawl_dict *dict = open_for(&find, &task);
        size_t expected[RUN_PATTERNS] = {0}, sighted[RUN_PATTERNS] = {0};
        for (size_t i = 0; i < all.count; i++)
            expected[all.matches[i].pattern]++;
        for (size_t at = 0; at < task.length; at += BLOCK_SIZE) {
            find.index_routes.current = round % 2;
            trawl_look_anywhere(&find, stretch_of(task.text + at, BLOCK_SIZE), count_sighting,
                                sighted);
        }
        assert_true(all.count > 500 && dict->tree.pattern_count == 0 &&
                    find.index_routes.routes[1].by_runs);
        assert_memory_equal(sighted, expected, sizeof expected);
        trawl_dict_free(dict);
        free(all.matches);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_route_follows_the_text_both_ways),
        cmocka_unit_test(an_interruption_does_not_drop_a_good_filter),
        cmocka_unit_test(a_forced_filter_is_kept),
        cmocka_unit_test(every_route_finds_the_same_hits),
        cmocka_unit_test(runs_of_the_alphabet_lose_no_hit),
        cmocka_unit_test(each_route_of_an_index_sights_every_match)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
