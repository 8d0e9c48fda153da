#include <stdlib.h>
#include <sys/mman.h>
#include <trawl/first.h>

#include "lib/uses/problems.h"
#include "support/allocator.h"
#include "support/lists.h"
#include "support/scanning.h"

static void assert_match(trawl_match match, uint64_t start, uint64_t end, uint32_t pattern)
{
    assert_int_equal(match.pattern, pattern);
    assert_int_equal(match.start, start);
    assert_int_equal(match.end, end);
}

TEST(the_first_match_is_that_of_brute_force_in_every_mode)
{
    uint64_t seed = 1;
    for (int round = 0; round < 600; round++) {
        random_problem drawn;
        draw_problem(&drawn, &seed);
        const problem *task = &drawn.task;
        trawl_dict *dict;
        assert_int_equal(trawl_dict_build(task->patterns, task->count, &task->options, &dict), 0);
        match_list all = brute_force(task);
        for (int mode = 0; mode < MODE_COUNT; mode++) {
            match_list chosen = select_matches(task, all, mode);
            trawl_match match, expected = {.pattern = TRAWL_NONE};
            if (chosen.count > 0)
                expected = chosen.matches[0];
            assert_int_equal(trawl_first_match(dict, mode, task->text, task->length, &match), 0);
            assert_match(match, expected.start, expected.end, expected.pattern);
            free(chosen.matches);
        }
        free(all.matches);
        trawl_dict_free(dict);
    }
}

TEST(the_search_ends_soon_after_the_match)
{
    enum { READABLE = 1 << 20, LENGTH = 4 * READABLE, START = 65533 };
    char *text = mmap(NULL, LENGTH, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    assert_int_equal(mprotect(text, READABLE, PROT_READ | PROT_WRITE), 0);
    memcpy(text + START, "timeout", sizeof "timeout");
    trawl_dict *dict = dict_of("time|timeout", NULL);
    trawl_match match;
    assert_int_equal(trawl_first_match(dict, TRAWL_LONGEST, text, LENGTH, &match), TRAWL_OK);
    assert_match(match, START, START + 7, 1);
    trawl_dict_free(dict);
    munmap(text, LENGTH);
}

TEST(bad_arguments_are_refused)
{
    trawl_dict *dict = dict_of("a", NULL);
    trawl_match match;
    assert_int_equal(trawl_first_match(dict, TRAWL_ALL, NULL, 0, &match), TRAWL_OK);
    assert_int_equal(trawl_first_match(dict, TRAWL_ALL, NULL, 1, &match), TRAWL_INVALID_ARGUMENT);
    assert_int_equal(trawl_first_match(NULL, TRAWL_ALL, "a", 1, &match), TRAWL_INVALID_ARGUMENT);
    assert_int_equal(trawl_first_match(dict, TRAWL_ALL, "a", 1, NULL), TRAWL_INVALID_ARGUMENT);
    assert_int_equal(trawl_first_match(dict, 99, "a", 1, &match), TRAWL_INVALID_ARGUMENT);
    assert_int_equal(match.pattern, TRAWL_NONE);
    trawl_dict_free(dict);
}

static trawl_status build_and_search(const trawl_allocator *allocator, void *context)
{
    (void)context;
    trawl_options options = TRAWL_OPTIONS_INIT;
    options.allocator = allocator;
    trawl_dict *dict;
    trawl_match match = {.pattern = TRAWL_NONE};
    trawl_status status = trawl_dict_build(&(trawl_pattern){"b", 1}, 1, &options, &dict);
    if (status == TRAWL_OK)
        status = trawl_first_match(dict, TRAWL_LONGEST, "abc", 3, &match);
    assert_int_equal(match.pattern, status == TRAWL_OK ? 0 : TRAWL_NONE);
    trawl_dict_free(dict);
    return status;
}

TEST(every_allocation_may_fail)
{
    fail_each_allocation(build_and_search, NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_first_match_is_that_of_brute_force_in_every_mode),
        cmocka_unit_test(the_search_ends_soon_after_the_match),
        cmocka_unit_test(bad_arguments_are_refused),
        cmocka_unit_test(every_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
