/* The searches for one pattern: their matches, their comparisons, and their edges. */
#include <stdlib.h>
#include <string.h>

#include "lib/single/reference.h"
#include "lib/word/samples.h"
#include "support/allocator.h"
#include "support/check.h"
#include "support/random.h"

enum { METHODS = TRAWL_METHOD_DUEL + 1, LONG_TEXT = 200000 };

static uint8_t letters[LONG_TEXT];

static trawl_pattern bytes_of(trawl_word word)
{
    return (trawl_pattern){word.letters, word.length};
}

static trawl_single *built(trawl_pattern pattern, trawl_method method)
{
    trawl_single *single;
    assert_int_equal(trawl_single_build(pattern, method, NULL, &single), TRAWL_OK);
    return single;
}

static void assert_no_fault(const char *method)
{
    if (method)
        fail_msg("%s differs from brute force, or passes its bound", method);
}

TEST(every_short_pattern_in_every_short_text)
{
    uint8_t pattern[16], text[16];
    for (size_t alphabet = 2; alphabet <= 3; alphabet++)
        for (size_t i = 1; i < count_words(alphabet, alphabet == 2 ? 5 : 3); i++)
            for (size_t j = 0; j < count_words(alphabet, alphabet == 2 ? 9 : 6); j++)
                assert_no_fault(fault_in_single(bytes_of(write_numbered(i, alphabet, pattern)),
                                                bytes_of(write_numbered(j, alphabet, text)),
                                                1 + (i + j) % 4));
}

TEST(long_patterns_in_the_famous_words)
{
    uint64_t seed = 1;
    for (size_t round = 0; round < 100; round++) {
        trawl_pattern text = bytes_of(write_sample(round % SAMPLE_KINDS, letters, 20000));
        trawl_pattern pattern = {letters + random_below(&seed, 5000),
                                 1 + random_below(&seed, round % 5 > 1 ? 6000 : 60)};
        letters[random_below(&seed, text.length)] = 'b';
        assert_no_fault(fault_in_single(pattern, text, 1 + random_below(&seed, 5000)));
    }
}

/* With all 256 bytes in the pattern, the table stops at about state 65,000. */
TEST(the_automaton_falls_back_where_its_table_stops)
{
    enum { PERIOD = 5000, LENGTH = 14 * PERIOD };
    uint64_t seed = 2;
    for (size_t i = 0; i < LONG_TEXT; i++)
        letters[i] = i < PERIOD ? (uint8_t)random_next(&seed) : letters[i - PERIOD];
    letters[17 * PERIOD + 7] ^= 1;
    trawl_pattern pattern = {letters, LENGTH};
    assert_no_fault(fault_in_single(pattern, (trawl_pattern){letters, LONG_TEXT}, 999));
    trawl_single *single = built(pattern, TRAWL_METHOD_AUTOMATON);
    assert_in_range(trawl_single_memory(single), 64 << 20, 65 << 20);
    trawl_single_free(single);
}

static uint64_t comparisons(trawl_method method, trawl_pattern pattern, size_t length)
{
    trawl_single *single = built(pattern, method);
    uint64_t made;
    assert_int_equal(trawl_single_comparisons(single, letters, length, &made), TRAWL_OK);
    trawl_single_free(single);
    return made;
}

TEST(the_worst_case_reaches_the_bounds)
{
    enum { N = 1000 };
    write_sample(SAMPLE_RUN, letters, N);
    for (size_t m = 2; m <= 50; m++) {
        uint8_t bytes[50];
        trawl_pattern pattern = bytes_of(write_sample(SAMPLE_RUN, bytes, m));
        bytes[m - 1] = 'b';
        assert_int_equal(comparisons(TRAWL_METHOD_NAIVE, pattern, N), m * (N - m + 1));
        assert_int_equal(comparisons(TRAWL_METHOD_MP, pattern, N), 2 * (size_t)N - m + 1);
        assert_int_equal(comparisons(TRAWL_METHOD_KMP, pattern, N), 2 * (size_t)N - m + 1);
        assert_int_equal(comparisons(TRAWL_METHOD_AUTOMATON, pattern, N), N);
    }
}

TEST(kmp_skips_the_comparisons_that_mp_knows_will_fail)
{
    write_sample(SAMPLE_RUN, letters, 4);
    letters[3] = 'b';
    assert_int_equal(comparisons(TRAWL_METHOD_MP, (trawl_pattern){"aaaa", 4}, 4), 7);
    assert_int_equal(comparisons(TRAWL_METHOD_KMP, (trawl_pattern){"aaaa", 4}, 4), 4);
}

/* Over all texts of two letters, the worst alphabet, a window averages 2 - 2 / 2^m. */
TEST(naive_averages_under_two_comparisons_a_letter)
{
    enum { M = 5, N = 12 };
    uint64_t total = 0;
    for (size_t i = count_words(2, N - 1); i < count_words(2, N); i++)
        total += comparisons(TRAWL_METHOD_NAIVE, (trawl_pattern){"abaab", M},
                             write_numbered(i, 2, letters).length);
    assert_int_equal(total, (N - M + 1) * ((2 << N) - (2 << N >> M)));
    write_sample(SAMPLE_RANDOM, letters, LONG_TEXT);
    assert_in_range(comparisons(TRAWL_METHOD_NAIVE, (trawl_pattern){letters, 100}, LONG_TEXT),
                    LONG_TEXT, 2 * LONG_TEXT - 1);
}

static size_t random_list(uint64_t *seed, size_t within, size_t longest, trawl_pattern *patterns)
{
    size_t count = random_below(seed, 12);
    for (size_t i = 0; i < count; i++)
        patterns[i] = (trawl_pattern){letters + random_below(seed, within),
                                      1 + random_below(seed, i == 0 ? longest : 9)};
    return count;
}

/* The long texts cross blocks, and make the naive search move its history. */
TEST(repeated_searches_match_brute_force)
{
    uint64_t seed = 3;
    for (size_t round = 0; round < 2000; round++) {
        bool large = round < 8;
        sample_kind kind = large ? SAMPLE_SQUARE_FREE + round % 2 : round % SAMPLE_KINDS;
        size_t length = large ? LONG_TEXT : 200;
        write_sample(kind, letters, length);
        trawl_pattern patterns[12], text = {letters, length - random_below(&seed, 201)};
        size_t count = random_list(&seed, length / 2, round < 4 ? 50000 : 40, patterns);
        assert_no_fault(fault_in_repeated(patterns, count, text, 1 + random_below(&seed, length)));
    }
    write_sample(SAMPLE_RUN, letters, LONG_TEXT);
    assert_no_fault(
        fault_in_repeated(&(trawl_pattern){letters, 5}, 1, (trawl_pattern){letters, LONG_TEXT}, 7));
}

TEST(a_wide_word_matches_only_at_whole_letters)
{
    const uint32_t pattern[] = {0x01010101}, text[] = {0x01010000, 0x0101, 0x01010101, 0x01010101};
    trawl_match two[] = {{2, 3, 0}, {3, 4, 0}}, empty[] = {{0, 0, 0}, {1, 1, 0}};
    for (trawl_method method = 0; method <= TRAWL_METHOD_DUEL; method++) {
        collected got = {0};
        assert_int_equal(trawl_word_search((trawl_word){pattern, 1, true},
                                           (trawl_word){text, 4, true}, method, NULL, collect,
                                           &got),
                         TRAWL_OK);
        assert_true(take_if_same(&got, &(collected){two, 2, 2}));
        assert_int_equal(trawl_word_search((trawl_word){NULL, 0, true}, (trawl_word){text, 1, true},
                                           method, NULL, collect, &got),
                         TRAWL_OK);
        assert_true(take_if_same(&got, &(collected){empty, 2, 2}));
    }
}

typedef struct {
    size_t calls;
    uint64_t last_end;
} stopper;

static bool stop(void *context, const trawl_match *matches, size_t count)
{
    stopper *seen = context;
    *seen = (stopper){seen->calls + 1, matches[count - 1].end};
    return false;
}

/* The short text stops in its last batch, and the long one in a full batch. */
TEST(a_stopped_search_calls_no_more)
{
    trawl_pattern pattern = {"ab", 2};
    for (size_t length = 12; length < 5000; length *= 300) {
        trawl_word text = write_sample(SAMPLE_FIBONACCI, letters, length);
        stopper seen = {0, 0};
        for (size_t i = 0; i < METHODS; i++) {
            trawl_word word = {"ab", i % 2 * 2, false};
            trawl_single *single = built(pattern, i);
            assert_int_equal(trawl_single_search(single, letters, length, stop, &seen),
                             TRAWL_STOPPED);
            assert_int_equal(trawl_word_search(word, text, i, NULL, stop, &seen), TRAWL_STOPPED);
            trawl_single_free(single);
        }
        trawl_single *single = built(pattern, TRAWL_METHOD_KMP);
        trawl_cursor cursor = {0, 0};
        assert_int_equal(trawl_single_feed(single, &cursor, letters, length, stop, &seen),
                         TRAWL_STOPPED);
        assert_true(cursor.offset == seen.last_end && cursor.state == 2);
        trawl_single_free(single);

        trawl_repeated *repeated;
        trawl_repeated_open(&pattern, 1, TRAWL_METHOD_KMP, NULL, stop, &seen, &repeated);
        for (size_t feed = 0; feed < 4; feed++) {
            assert_int_equal(trawl_repeated_feed(repeated, letters, length), TRAWL_STOPPED);
            if (feed == 1)
                assert_int_equal(trawl_repeated_finish(repeated), TRAWL_OK);
        }
        assert_int_equal(seen.calls, 2 * METHODS + 3);
        trawl_repeated_free(repeated);
    }
}

static trawl_status use_everything(const trawl_allocator *allocator, void *context)
{
    trawl_method method = *(trawl_method *)context;
    const watched_memory *memory = allocator->context;
    trawl_pattern patterns[] = {{"abab", 4}, {"b", 1}};
    collected got = {0};
    trawl_single *single;
    trawl_repeated *repeated = NULL;
    trawl_status status = trawl_single_build(patterns[0], method, allocator, &single);
    if (status == TRAWL_OK && method != TRAWL_METHOD_DUEL)
        status = trawl_repeated_open(patterns, 2, method, allocator, collect, &got, &repeated);
    if (status == TRAWL_OK)
        status = trawl_word_search((trawl_word){"ab", 2, false}, (trawl_word){"abab", 4, false},
                                   method, allocator, collect, &got);
    assert_int_equal(trawl_single_memory(single) + trawl_repeated_memory(repeated), memory->held);
    free(got.matches);
    trawl_single_free(single);
    trawl_repeated_free(repeated);
    return status;
}

TEST(each_allocation_may_fail_and_all_are_accounted_for)
{
    for (trawl_method method = 0; method <= TRAWL_METHOD_DUEL; method++)
        fail_each_allocation(use_everything, &method);
}

TEST(what_cannot_be_built_is_refused)
{
    const struct {
        trawl_pattern pattern;
        trawl_method method;
        trawl_status status;
    } cases[] = {
        {{"", 0}, TRAWL_METHOD_KMP, TRAWL_EMPTY_PATTERN},
        {{NULL, 1}, TRAWL_METHOD_KMP, TRAWL_INVALID_ARGUMENT},
        {{"a", 1}, (trawl_method)METHODS, TRAWL_INVALID_ARGUMENT},
        {{"", TRAWL_MAX_WORD_LENGTH + 1}, TRAWL_METHOD_KMP, TRAWL_TOO_LARGE},
    };
    trawl_single *single;
    trawl_repeated *repeated;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_int_equal(trawl_single_build(cases[i].pattern, cases[i].method, NULL, &single),
                         cases[i].status);
        assert_int_equal(trawl_repeated_open(&cases[i].pattern, 1, cases[i].method, NULL, collect,
                                             NULL, &repeated),
                         cases[i].status);
        assert_true(!single && !repeated);
    }
    assert_int_equal(trawl_repeated_open(NULL, 0, TRAWL_METHOD_DUEL, NULL, stop, NULL, &repeated),
                     TRAWL_UNSUPPORTED);
    assert_int_equal(trawl_repeated_open(&cases[0].pattern, (size_t)UINT32_MAX + 1, TRAWL_METHOD_MP,
                                         NULL, stop, NULL, &repeated),
                     TRAWL_TOO_LARGE);
}

TEST(what_cannot_be_searched_is_refused)
{
    trawl_single *single = built((trawl_pattern){"ab", 2}, TRAWL_METHOD_NAIVE);
    assert_int_equal(trawl_single_feed(single, &(trawl_cursor){0, 0}, "a", 1, stop, NULL),
                     TRAWL_UNSUPPORTED);
    const trawl_status invalid[] = {
        trawl_single_feed(single, &(trawl_cursor){9, 3}, "a", 1, stop, NULL),
        trawl_single_feed(single, NULL, "a", 1, stop, NULL),
        trawl_single_search(single, NULL, 1, stop, NULL),
        trawl_single_first(single, "a", 1, NULL),
        trawl_single_comparisons(single, "a", 1, NULL),
        trawl_word_search((trawl_word){"", 0, true}, (trawl_word){"", 0, false}, 0, NULL, stop,
                          NULL),
        trawl_repeated_feed(NULL, "a", 1),
        trawl_repeated_finish(NULL),
    };
    for (size_t i = 0; i < COUNT_OF(invalid); i++)
        assert_int_equal(invalid[i], TRAWL_INVALID_ARGUMENT);
    trawl_single_free(single);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_short_pattern_in_every_short_text),
        cmocka_unit_test(long_patterns_in_the_famous_words),
        cmocka_unit_test(the_automaton_falls_back_where_its_table_stops),
        cmocka_unit_test(the_worst_case_reaches_the_bounds),
        cmocka_unit_test(kmp_skips_the_comparisons_that_mp_knows_will_fail),
        cmocka_unit_test(naive_averages_under_two_comparisons_a_letter),
        cmocka_unit_test(repeated_searches_match_brute_force),
        cmocka_unit_test(a_wide_word_matches_only_at_whole_letters),
        cmocka_unit_test(a_stopped_search_calls_no_more),
        cmocka_unit_test(each_allocation_may_fail_and_all_are_accounted_for),
        cmocka_unit_test(what_cannot_be_built_is_refused),
        cmocka_unit_test(what_cannot_be_searched_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
