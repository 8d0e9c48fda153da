#include <stdio.h>
#include <stdlib.h>
#include <trawl/replace.h>

#include "lib/uses/problems.h"
#include "support/allocator.h"
#include "support/lists.h"

static const trawl_mode modes[] = {TRAWL_LONGEST, TRAWL_FIRST, TRAWL_EACH_END};

typedef struct {
    char bytes[16 * TEXT_ROOM], partner[64];
    size_t length;
    size_t calls, refused_call; /* of either function, from 1; 0 for none */
} copy;

/* Pattern 1 is deleted. Other partners tell their match, and hold letters of the patterns. */
static size_t spell_partner(char partner[64], trawl_match match)
{
    return match.pattern == 1 ? 0
                              : (size_t)snprintf(partner, 64, "<a%u:%u-%u>", match.pattern,
                                                 (unsigned)match.start, (unsigned)match.end);
}

static void append(copy *out, const void *bytes, size_t length)
{
    assert_true(length <= sizeof out->bytes - out->length);
    memcpy(out->bytes + out->length, bytes, length);
    out->length += length;
}

static bool give_partner(void *context, const trawl_match *match, trawl_pattern *partner)
{
    copy *out = context;
    *partner = (trawl_pattern){out->partner, spell_partner(out->partner, *match)};
    return ++out->calls != out->refused_call;
}

static bool write_copy(void *context, const void *bytes, size_t length)
{
    copy *out = context;
    assert_true(length > 0);
    append(out, bytes, length);
    return ++out->calls != out->refused_call;
}

static trawl_replacer *replacer_of(const trawl_dict *dict, trawl_mode mode, copy *out)
{
    trawl_replacer *replacer;
    assert_int_equal(
        trawl_replacer_open(dict, mode, give_partner, write_copy, out, NULL, &replacer), TRAWL_OK);
    return replacer;
}

/* Paints the bytes that are matched, and makes a match of each painted stretch. */
static void join_by_painting(match_list *list, size_t length)
{
    bool painted[TEXT_ROOM + 1] = {0};
    uint32_t ending[TEXT_ROOM + 1] = {0};
    for (size_t i = 0; i < list->count; i++) {
        trawl_match match = list->matches[i];
        memset(painted + match.start, true, match.end - match.start);
        ending[match.end] = match.pattern;
    }
    list->count = 0;
    for (size_t start = 0, end = 0; start < length; start = ++end) {
        while (painted[end])
            end++;
        if (end > start)
            list->matches[list->count++] = (trawl_match){start, end, ending[end]};
    }
}

static void replace_by_brute_force(const problem *task, trawl_mode mode, copy *out)
{
    match_list all = brute_force(task), chosen = select_matches(task, all, mode);
    if (mode == TRAWL_EACH_END)
        join_by_painting(&chosen, task->length);
    size_t done = 0;
    for (size_t i = 0; i < chosen.count; done = chosen.matches[i++].end) {
        append(out, task->text + done, chosen.matches[i].start - done);
        append(out, out->partner, spell_partner(out->partner, chosen.matches[i]));
    }
    append(out, task->text + done, task->length - done);
    free(all.matches);
    free(chosen.matches);
}

/* Each piece has a block of its own, which is spoilt afterwards. */
static void feed_pieces(trawl_replacer *replacer, const problem *task, size_t most, uint64_t *seed)
{
    for (size_t at = 0, length; at < task->length; at += length) {
        length = random_below(seed, most + 1);
        length = length < task->length - at ? length : task->length - at;
        uint8_t *piece = malloc(length + 1);
        memcpy(piece, task->text + at, length);
        assert_int_equal(trawl_replacer_feed(replacer, piece, length), TRAWL_OK);
        memset(piece, '?', length);
        free(piece);
    }
    assert_int_equal(trawl_replacer_finish(replacer), TRAWL_OK);
}

TEST(the_copy_is_that_of_brute_force_however_the_text_is_cut)
{
    static const size_t longest_pieces[] = {1, 7, 60, 100000};
    uint64_t seed = 1;
    for (size_t round = 0; round < 1800; round++) {
        random_problem drawn;
        draw_problem(&drawn, &seed);
        const problem *task = &drawn.task;
        trawl_mode mode = modes[round % COUNT_OF(modes)];
        trawl_dict *dict;
        assert_int_equal(trawl_dict_build(task->patterns, task->count, &task->options, &dict), 0);
        copy expected = {0}, out = {0};
        replace_by_brute_force(task, mode, &expected);
        trawl_replacer *replacer = replacer_of(dict, mode, &out);
        for (size_t i = 0; i < COUNT_OF(longest_pieces); i++) {
            out.length = 0;
            feed_pieces(replacer, task, longest_pieces[i], &seed);
            assert_int_equal(out.length, expected.length);
            assert_memory_equal(out.bytes, expected.bytes, out.length);
        }
        trawl_replacer_free(replacer);
        trawl_dict_free(dict);
    }
}

static void assert_copy_in_each_mode(const trawl_dict *dict, const char *text, const char *expected)
{
    uint64_t seed = 1;
    problem task = {.text = (const uint8_t *)text, .length = strlen(text)};
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        copy out = {0};
        trawl_replacer *replacer = replacer_of(dict, modes[i], &out);
        feed_pieces(replacer, &task, 1, &seed);
        assert_string_equal(out.bytes, expected);
        trawl_replacer_free(replacer);
    }
}

TEST(an_indicator_is_replaced_whole_across_cuts)
{
    trawl_options options = TRAWL_OPTIONS_INIT;
    options.boundary = TRAWL_BOUNDARY_INDICATOR;
    trawl_dict *dict = dict_of("10.0.0.1", &options);
    assert_copy_in_each_mode(dict, "to 10.0.0.1, not 10.0.0.12", "to <a0:3-11>, not 10.0.0.12");
    trawl_dict_free(dict);
}

TEST(what_an_allowlist_covers_stays)
{
    trawl_dict *allowed = dict_of("annual report", NULL);
    trawl_options options = TRAWL_OPTIONS_INIT;
    options.except = allowed;
    trawl_dict *dict = dict_of("ann", &options);
    assert_copy_in_each_mode(dict, "ann and annual reports", "<a0:0-3> and annual reports");
    trawl_dict_free(dict);
    trawl_dict_free(allowed);
}

TEST(the_copy_lags_by_no_more_than_the_reach)
{
    trawl_dict *dict = dict_of("aaab", NULL);
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        copy out = {0};
        trawl_replacer *replacer = replacer_of(dict, modes[i], &out);
        for (size_t fed = 1; fed < 100; fed++) {
            trawl_replacer_feed(replacer, "a", 1);
            assert_true(out.length + trawl_dict_outline(dict)->reach >= fed);
        }
        trawl_replacer_free(replacer);
    }
    trawl_dict_free(dict);
}

TEST(a_run_of_any_length_takes_no_more_memory)
{
    enum { FEEDS = 1000 };
    char piece[1000];
    memset(piece, 'a', sizeof piece);
    watched_memory memory;
    watch_memory(&memory, 0);
    trawl_options options = TRAWL_OPTIONS_INIT;
    options.allocator = &memory.allocator;
    trawl_dict *dict = dict_of("aa", &options);
    copy out = {0};
    trawl_replacer *replacer;
    trawl_replacer_open(dict, TRAWL_EACH_END, give_partner, write_copy, &out, &memory.allocator,
                        &replacer);
    size_t calls = memory.calls;
    for (size_t i = 0; i < FEEDS; i++)
        trawl_replacer_feed(replacer, piece, sizeof piece);
    trawl_replacer_finish(replacer);
    assert_string_equal(out.bytes, "<a0:0-1000000>");
    assert_int_equal(memory.calls, calls);
    trawl_replacer_free(replacer);
    trawl_dict_free(dict);
}

TEST(either_function_stops_this_text_and_not_the_next)
{
    static const char text[] = "x ab y ab, and a tail that is long enough to settle both ab";
    trawl_dict *dict = dict_of("ab", NULL);
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        copy out = {0};
        trawl_replacer *replacer = replacer_of(dict, modes[i], &out);
        for (size_t refused = 1; refused <= 9; refused++) {
            out = (copy){.refused_call = refused};
            trawl_status status = trawl_replacer_feed(replacer, text, strlen(text));
            assert_int_equal(status, out.calls == refused ? TRAWL_STOPPED : TRAWL_OK);
            assert_int_equal(trawl_replacer_feed(replacer, NULL, 0), status);
            assert_int_equal(trawl_replacer_finish(replacer), TRAWL_STOPPED);
            assert_int_equal(out.calls, refused);

            out = (copy){0};
            trawl_replacer_feed(replacer, "cab", 3);
            assert_int_equal(trawl_replacer_finish(replacer), TRAWL_OK);
            assert_string_equal(out.bytes, "c<a0:1-3>");
        }
        trawl_replacer_free(replacer);
    }
    trawl_dict_free(dict);
}

TEST(bad_arguments_are_refused)
{
    trawl_dict *dict = dict_of("a", NULL);
    trawl_replacer *good = replacer_of(dict, TRAWL_FIRST, NULL), *bad = good;
    const trawl_status statuses[] = {
        trawl_replacer_open(dict, TRAWL_ALL, give_partner, write_copy, NULL, NULL, &bad),
        trawl_replacer_open(dict, TRAWL_EACH_LINE, give_partner, write_copy, NULL, NULL, &bad),
        trawl_replacer_open(NULL, TRAWL_FIRST, give_partner, write_copy, NULL, NULL, &bad),
        trawl_replacer_open(dict, TRAWL_FIRST, NULL, write_copy, NULL, NULL, &bad),
        trawl_replacer_open(dict, TRAWL_FIRST, give_partner, NULL, NULL, NULL, &bad),
        trawl_replacer_open(dict, TRAWL_FIRST, give_partner, write_copy, NULL, NULL, NULL),
        trawl_replacer_feed(NULL, "a", 1),
        trawl_replacer_feed(good, NULL, 1),
        trawl_replacer_finish(NULL),
    };
    for (size_t i = 0; i < COUNT_OF(statuses); i++)
        assert_int_equal(statuses[i], TRAWL_INVALID_ARGUMENT);
    assert_null(bad);
    trawl_replacer_free(NULL);
    trawl_replacer_free(good);
    trawl_dict_free(dict);
}

static trawl_status build_and_open(const trawl_allocator *allocator, void *mode)
{
    trawl_options options = TRAWL_OPTIONS_INIT;
    options.allocator = allocator;
    trawl_dict *dict;
    trawl_replacer *replacer = NULL;
    trawl_status status = trawl_dict_build(&(trawl_pattern){"b", 1}, 1, &options, &dict);
    if (status == TRAWL_OK)
        status = trawl_replacer_open(dict, *(trawl_mode *)mode, give_partner, write_copy, NULL,
                                     allocator, &replacer);
    assert_true((status == TRAWL_OK) == (replacer != NULL));
    trawl_replacer_free(replacer);
    trawl_dict_free(dict);
    return status;
}

TEST(every_allocation_may_fail)
{
    for (size_t i = 0; i < COUNT_OF(modes); i++)
        fail_each_allocation(build_and_open, &(trawl_mode){modes[i]});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_copy_is_that_of_brute_force_however_the_text_is_cut),
        cmocka_unit_test(an_indicator_is_replaced_whole_across_cuts),
        cmocka_unit_test(what_an_allowlist_covers_stays),
        cmocka_unit_test(the_copy_lags_by_no_more_than_the_reach),
        cmocka_unit_test(a_run_of_any_length_takes_no_more_memory),
        cmocka_unit_test(either_function_stops_this_text_and_not_the_next),
        cmocka_unit_test(bad_arguments_are_refused),
        cmocka_unit_test(every_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
