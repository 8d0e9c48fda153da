/* The promises of stream.h that are not about which matches there are. */
#include <stdlib.h>

#include "support/allocator.h"
#include "support/guard.h"
#include "support/lists.h"
#include "support/scanning.h"

static trawl_stream *open_collecting(const trawl_dict *dict, trawl_mode mode, match_list *found)
{
    trawl_stream *stream;
    assert_int_equal(trawl_stream_open(dict, mode, collect_matches, found, &stream), TRAWL_OK);
    return stream;
}

TEST(bad_arguments_are_refused)
{
    trawl_dict *dict = dict_of("a", NULL);
    trawl_stream *stream = open_collecting(dict, TRAWL_ALL, NULL), *other = stream;
    const trawl_status statuses[] = {
        trawl_stream_open(NULL, TRAWL_ALL, collect_matches, NULL, &other),
        trawl_stream_open(dict, (trawl_mode)MODE_COUNT, collect_matches, NULL, &other),
        trawl_stream_open(dict, TRAWL_ALL, NULL, NULL, &other),
        trawl_stream_open(dict, TRAWL_ALL, collect_matches, NULL, NULL),
        trawl_stream_open_counting(NULL, &other),
        trawl_stream_feed(stream, NULL, 1),
        trawl_stream_finish(NULL),
        trawl_stream_add_counts(stream, &(trawl_count){0})};
    for (size_t i = 0; i < COUNT_OF(statuses); i++)
        assert_int_equal(statuses[i], TRAWL_INVALID_ARGUMENT);
    assert_null(other);
    trawl_stream_free(stream);
    trawl_dict_free(dict);
}

static bool stop_at_once(void *context, const trawl_match *matches, size_t count)
{
    assert_true(count > 0 && matches[0].start == 0);
    ++*(int *)context;
    return false;
}

TEST(a_stopped_stream_is_silent_until_it_is_finished)
{
    static char text[100000];
    for (size_t at = 0; at < sizeof text; at++)
        text[at] = "a\n"[at % 2];
    trawl_options options = TRAWL_OPTIONS_INIT;
    for (int round = 0; round < 2 * MODE_COUNT; round++) {
        options.boundary = round % 2 ? TRAWL_BOUNDARY_WORD : TRAWL_BOUNDARY_NONE;
        trawl_dict *dict = dict_of("a", &options);
        trawl_stream *stream;
        int calls = 0;
        assert_int_equal(
            trawl_stream_open(dict, (trawl_mode)(round / 2), stop_at_once, &calls, &stream),
            TRAWL_OK);
        assert_int_equal(trawl_stream_feed(stream, text, sizeof text), TRAWL_STOPPED);
        assert_int_equal(trawl_stream_feed(stream, text, sizeof text), TRAWL_STOPPED);
        assert_int_equal(trawl_stream_finish(stream), TRAWL_OK);
        assert_int_equal(calls, 1);
        assert_int_equal(trawl_stream_scan(stream, "a", 1), TRAWL_STOPPED);
        assert_int_equal(calls, 2);
        trawl_stream_free(stream);
        trawl_dict_free(dict);
    }
}

TEST(a_match_waits_no_longer_than_promised)
{
    trawl_options options = TRAWL_OPTIONS_INIT;
    for (int round = 0; round < 2 * MODE_COUNT; round++) {
        options.ignore_case = round % 2;
        options.boundary = round % 2 ? TRAWL_BOUNDARY_WORD : TRAWL_BOUNDARY_NONE;
        trawl_dict *dict = dict_of("é", &options);
        match_list found = {0};
        trawl_stream *stream = open_collecting(dict, (trawl_mode)(round / 2), &found);
        size_t length = strlen("é") + (round % 2 ? TRAWL_LOOKAHEAD : 0);
        assert_int_equal(trawl_stream_feed(stream, "é     \xf0\x90\x90", length), TRAWL_OK);
        assert_int_equal(found.count, 1);
        trawl_stream_free(stream);
        trawl_dict_free(dict);
        free(found.matches);
    }
}

TEST(no_match_starts_in_the_settled_text_which_is_within_reach)
{
    static const char text[] = "a b a b c b c 10.0.0.1 a b c a b\nb c 010.000.000.001 b c";
    trawl_options options = TRAWL_OPTIONS_INIT;
    for (int round = 0; round < 4 * MODE_COUNT; round++) {
        options.boundary = (trawl_boundary)(round % 4);
        trawl_dict *dict = dict_of("a b|b|a b c|b c|10.0.0.1", &options);
        match_list found = {0};
        trawl_stream *stream = open_collecting(dict, (trawl_mode)(round / 4), &found);
        for (size_t at = 0; at < 100 * sizeof text; at++) {
            uint64_t settled = trawl_stream_settled(stream);
            assert_true(settled <= at && at - settled <= trawl_dict_outline(dict)->reach);
            found.count = 0;
            assert_int_equal(trawl_stream_feed(stream, &text[at % sizeof text], 1), TRAWL_OK);
            assert_true(trawl_stream_settled(stream) >= settled);
            for (size_t i = 0; i < found.count; i++)
                assert_true(found.matches[i].start >= settled);
        }
        trawl_stream_free(stream);
        trawl_dict_free(dict);
        free(found.matches);
    }
}

TEST(offsets_pass_four_gibibytes)
{
    enum { PIECE = 1 << 18, PIECES = 1 << 14 };
    static char blank[PIECE];
    trawl_options options = TRAWL_OPTIONS_INIT;
    options.boundary = TRAWL_BOUNDARY_WORD;
    trawl_dict *dict = dict_of("needle", &options);
    match_list found = {0};
    trawl_stream *stream = open_collecting(dict, TRAWL_LONGEST, &found);
    for (size_t i = 0; i < PIECES; i++)
        assert_int_equal(trawl_stream_feed(stream, blank, PIECE - (i == 0)), TRAWL_OK);
    assert_int_equal(trawl_stream_scan(stream, "needle needle", 13), TRAWL_OK);
    assert_int_equal(found.count, 2);
    assert_int_equal(found.matches[0].start, UINT32_MAX);
    assert_int_equal(found.matches[1].end, UINT32_MAX + UINT64_C(13));
    trawl_stream_free(stream);
    trawl_dict_free(dict);
    free(found.matches);
}

TEST(a_stream_allocates_only_when_opened)
{
    watched_memory memory;
    watch_memory(&memory, 0);
    trawl_options options = TRAWL_OPTIONS_INIT;
    options.allocator = &memory.allocator;
    options.ignore_case = true;
    options.boundary = TRAWL_BOUNDARY_WORD;
    trawl_dict *dict = dict_of("é|é é", &options);
    scanner scan;
    scanner_open(&scan, dict);
    size_t calls = memory.calls;
    for (size_t i = 0; i < 10000; i++)
        assert_int_equal(trawl_stream_feed(scan.streams[i % (MODE_COUNT + 1)], "É ", 3), TRAWL_OK);
    assert_true(scan.found.count > 5000);
    assert_int_equal(memory.calls, calls);
    scanner_close(&scan);
    trawl_dict_free(dict);
}

static size_t stream_size(const trawl_pattern *patterns, size_t count, trawl_options options)
{
    watched_memory memory;
    watch_memory(&memory, 0);
    options.allocator = &memory.allocator;
    trawl_dict *dict;
    assert_int_equal(trawl_dict_build(patterns, count, &options, &dict), TRAWL_OK);
    trawl_stream *stream = open_collecting(dict, TRAWL_LONGEST, NULL);
    size_t size = memory.held - trawl_dict_memory(dict);
    trawl_stream_free(stream);
    trawl_dict_free(dict);
    return size;
}

TEST(a_stream_is_as_small_as_promised)
{
    static const char zeros[1 << 16];
    trawl_options options = TRAWL_OPTIONS_INIT;
    trawl_pattern patterns[MOST_LISTED];
    size_t count = split_list("é|a|a|a|a|a|a|a|a|a|a", patterns);
    assert_in_range(stream_size(patterns, 1, options), 450 << 10, 500 << 10);
    options.ignore_case = true;
    options.boundary = TRAWL_BOUNDARY_WORD;
    assert_in_range(stream_size(patterns, count, options), 0, 750 << 10);
    patterns[count++] = (trawl_pattern){zeros, sizeof zeros};
    assert_in_range(stream_size(patterns, count, options), 0, (750 << 10) + 50 * sizeof zeros);

    const trawl_pattern name = {"example.com", strlen("example.com")};
    options = (trawl_options)TRAWL_OPTIONS_INIT;
    options.engine = TRAWL_ENGINE_INDEX;
    assert_in_range(stream_size(&name, 1, options), 0, (500 + 350) << 10);
    options.boundary = TRAWL_BOUNDARY_INDICATOR;
    assert_in_range(stream_size(&name, 1, options), 0, (500 + 1200) << 10);
}

/* Texts of every length near those at which the scan changes its ways, against either page. */
static void scan_beside_guards(const trawl_options *options, guarded memory)
{
    static const char pattern[] = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    const size_t size = strlen(pattern);
    trawl_dict *dict = dict_of(pattern, options);
    match_list found = {0};
    trawl_stream *stream = open_collecting(dict, TRAWL_ALL, &found);
    for (size_t length = 0; length < 17000; length += length < 1100 || length > 16300 ? 1 : 211) {
        uint8_t *text = length % 2 ? memory.begin : memory.end - length;
        size_t planted = length < size ? length : size;
        memset(text, '0', length);
        memcpy(text + length - planted, pattern, planted);
        found.count = 0;
        assert_int_equal(trawl_stream_feed(stream, text, length), TRAWL_OK);
        assert_int_equal(trawl_stream_scan(stream, text, length), TRAWL_OK);
        assert_int_equal(found.count, length >= size ? 2 : 0);
    }
    trawl_stream_free(stream);
    trawl_dict_free(dict);
    free(found.matches);
}

TEST(no_byte_outside_a_feed_is_read)
{
    guarded memory = guard_open(17000);
    trawl_options options = TRAWL_OPTIONS_INIT;
    for (options.isa = TRAWL_ISA_PORTABLE; trawl_isa_name(options.isa); options.isa++)
        for (options.engine = TRAWL_ENGINE_TABLE;
             trawl_isa_usable(options.isa) && trawl_engine_name(options.engine); options.engine++)
            scan_beside_guards(&options, memory);
    guard_close(memory);
}

/* Listing the occurrences would take ten thousand million steps for each mode. */
TEST(nested_patterns_cost_time_in_the_text_alone)
{
    enum { COUNT = 10000, LENGTH = 1000000 };
    static char text[LENGTH];
    static trawl_pattern patterns[COUNT];
    memset(text, 'a', LENGTH);
    for (size_t i = 0; i < COUNT; i++)
        patterns[i] = (trawl_pattern){text, i + 1};
    trawl_dict *dict;
    assert_int_equal(trawl_dict_build(patterns, COUNT, NULL, &dict), TRAWL_OK);
    scanner scan;
    scanner_open(&scan, dict);
    const size_t expected[] = {0, LENGTH / COUNT, LENGTH, LENGTH, 1, 0};
    for (int mode = TRAWL_LONGEST; mode <= MODE_COUNT; mode++) {
        scan.found.count = 0;
        assert_int_equal(trawl_stream_scan(scan.streams[mode], text, LENGTH), TRAWL_OK);
        assert_int_equal(scan.found.count, expected[mode]);
    }
    assert_int_equal(trawl_stream_add_counts(scan.streams[MODE_COUNT], scan.counts), TRAWL_OK);
    for (size_t i = 0; i < COUNT; i++)
        assert_true(scan.counts[i].matches == LENGTH - i && scan.counts[i].lines == 1);
    scanner_close(&scan);
    trawl_dict_free(dict);
}

/* The matches "ab" tile the text, and every longer pattern starts inside one of them. Turning those
 * down one by one would take ten thousand million steps. */
TEST(patterns_that_always_lose_are_not_tried_again_and_again)
{
    enum { COUNT = 5000, LENGTH = 2000000 };
    static char text[LENGTH];
    static trawl_pattern patterns[COUNT] = {{text, 2}};
    for (size_t at = 0; at < LENGTH; at++)
        text[at] = "ab"[at % 2];
    for (size_t i = 1; i < COUNT; i++)
        patterns[i] = (trawl_pattern){text + 1, 2 * (COUNT - i) + 1};
    trawl_dict *dict;
    assert_int_equal(trawl_dict_build(patterns, COUNT, NULL, &dict), TRAWL_OK);
    for (int mode = TRAWL_LONGEST; mode <= TRAWL_FIRST; mode++) {
        match_list found = {0};
        trawl_stream *stream = open_collecting(dict, (trawl_mode)mode, &found);
        assert_int_equal(trawl_stream_scan(stream, text, LENGTH), TRAWL_OK);
        assert_int_equal(found.count, LENGTH / 2);
        trawl_stream_free(stream);
        free(found.matches);
    }
    trawl_dict_free(dict);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bad_arguments_are_refused),
        cmocka_unit_test(a_stopped_stream_is_silent_until_it_is_finished),
        cmocka_unit_test(a_match_waits_no_longer_than_promised),
        cmocka_unit_test(no_match_starts_in_the_settled_text_which_is_within_reach),
        cmocka_unit_test(offsets_pass_four_gibibytes),
        cmocka_unit_test(a_stream_allocates_only_when_opened),
        cmocka_unit_test(a_stream_is_as_small_as_promised),
        cmocka_unit_test(no_byte_outside_a_feed_is_read),
        cmocka_unit_test(nested_patterns_cost_time_in_the_text_alone),
        cmocka_unit_test(patterns_that_always_lose_are_not_tried_again_and_again)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
