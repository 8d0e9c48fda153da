/* What `compare` does in cases that correct engines and real timings cannot be made to give. */
#include <math.h>

#include "commands/compare/plot.h"
#include "commands/whole_text.h"
#include "support/check.h"

enum { LENGTH = 1 << 16 };

static char text[LENGTH];

static trial tried(engine_id engine, const char *first, const char *second, double time_limit)
{
    trawl_pattern patterns[] = {{first, strlen(first)}, {second, strlen(second)}};
    workload work = {patterns, 2, TRAWL_OPTIONS_INIT, text, LENGTH, time_limit};
    trial result;
    assert_int_equal(run_once(&work, engine, &result), TRAWL_OK);
    return result;
}

TEST(a_difference_in_any_match_is_noticed)
{
    memset(text, '.', LENGTH);
    text[100] = 'a';
    text[LENGTH - 1] = 'z';
    trial reference = tried(ENGINE_TUNED, "a", "z", 0), same = tried(ENGINE_KMP, "a", "z", 0);
    assert_true(agrees_with(&same, &reference));
    const char *others[][2] = {{"z", "a"}, {".a", "z"}, {"a.", "z"}, {"a", "y"}};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        trial other = tried(ENGINE_KMP, others[i][0], others[i][1], 0);
        assert_false(agrees_with(&other, &reference));
    }
}

TEST(an_estimate_is_checked_on_the_part_that_it_ran)
{
    memset(text, '.', LENGTH);
    text[100] = 'a';
    trial reference = tried(ENGINE_TUNED, "a", "z", 0);
    trial right = tried(ENGINE_KMP, "a", "z", 1e-12), wrong = tried(ENGINE_KMP, "b", "z", 1e-12);
    assert_true(is_estimate(&right) && is_estimate(&wrong) && !is_estimate(&reference));
    assert_true(right.scale * (double)right.scanned == LENGTH);
    assert_true(agrees_with(&right, &reference));
    assert_false(agrees_with(&wrong, &reference));
    assert_false(agrees_with(&reference, &right));
}

TEST(an_endless_text_is_cut_or_refused_at_the_limit)
{
    buffer cut = {0}, refused = {0};
    assert_true(load_text(&(load_request){"/dev/zero", true, LENGTH, true}, &cut));
    assert_int_equal(cut.length, LENGTH);
    assert_false(load_text(&(load_request){"/dev/zero", true, LENGTH, false}, &refused));
    buffer_free(&cut);
    buffer_free(&refused);
}

static double crossing(double at_1, double at_2, double at_4, double at_8)
{
    sweep results = {
        .rounds = 4,
        .patterns = {1, 2, 4, 8},
        .seconds = {[ENGINE_KMP] = {1, 2, 4, 8}, [ENGINE_TABLE] = {at_1, at_2, at_4, at_8}}};
    return find_crossover(&results, ENGINE_TABLE).patterns;
}

TEST(the_crossover_is_where_the_lines_last_meet)
{
    assert_true(fabs(crossing(3, 3, 3, 3) - 3) < 1e-9);
    assert_true(fabs(crossing(0.5, 0.5, 5, 5) - 5) < 1e-9);
    assert_true(crossing(0.5, 0.5, 0.5, 0.5) == 1);
    assert_true(crossing(0.5, 0.5, 0.5, 9) == 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_difference_in_any_match_is_noticed),
        cmocka_unit_test(an_estimate_is_checked_on_the_part_that_it_ran),
        cmocka_unit_test(an_endless_text_is_cut_or_refused_at_the_limit),
        cmocka_unit_test(the_crossover_is_where_the_lines_last_meet),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
