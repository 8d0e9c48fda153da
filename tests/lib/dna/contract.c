/* What dna.h promises beside the hits: errors, limits, memory and stopping. */
#include <stdlib.h>
#include <string.h>

#include "lib/dna/reference.h"
#include "support/allocator.h"
#include "support/check.h"
#include "support/guard.h"
#include "support/random.h"

static const trawl_pattern SOME[] = {
    {"GATTACAGATTACAGGATCC", 20}, {"NGG", 3}, {"GCCNNNNNGGC", 11}, {"TTGACATATAAT", 12}};

typedef struct {
    size_t calls, hits, stop_after;
    trawl_hit last;
} listener;

static bool listen(void *context, const trawl_hit *hits, size_t count)
{
    listener *heard = context;
    heard->hits += count;
    heard->last = hits[count - 1];
    return ++heard->calls != heard->stop_after;
}

static trawl_status try_build(const trawl_pattern *list, size_t count, unsigned substitutions)
{
    trawl_motif_options options = TRAWL_MOTIF_OPTIONS_INIT;
    options.substitutions = substitutions;
    trawl_motifs *motifs = (trawl_motifs *)&options;
    trawl_status status = trawl_motifs_build(list, count, &options, &motifs);
    assert_true((status == TRAWL_OK) == (motifs != NULL));
    trawl_motifs_free(motifs);
    return status;
}

TEST(bad_motifs_are_refused)
{
    assert_int_equal(try_build(NULL, 0, 0), TRAWL_OK);
    assert_int_equal(try_build(NULL, 1, 0), TRAWL_INVALID_ARGUMENT);
    assert_int_equal(try_build(&(trawl_pattern){NULL, 1}, 1, 0), TRAWL_INVALID_ARGUMENT);
    assert_int_equal(try_build(&(trawl_pattern){"", 0}, 1, 0), TRAWL_EMPTY_PATTERN);
    for (unsigned byte = 0; byte < 256; byte++) {
        const char motif[] = {'A', (char)byte};
        bool valid = byte && strchr("ACGTURYSWKMBDHVNacgturyswkmbdhvn", (int)byte);
        assert_int_equal(trawl_motif_valid_length(motif, 2), 1 + valid);
        assert_int_equal(try_build(&(trawl_pattern){motif, 2}, 1, 0),
                         valid ? TRAWL_OK : TRAWL_INVALID_LETTER);
    }
}

TEST(bad_arguments_are_refused)
{
    trawl_motifs *motifs;
    trawl_motif_stream *stream;
    trawl_motif_options options = TRAWL_MOTIF_OPTIONS_INIT;
    options.isa = trawl_isa_usable(TRAWL_ISA_NEON) ? TRAWL_ISA_AVX2 : TRAWL_ISA_NEON;
    assert_int_equal(trawl_motifs_build(SOME, 1, &options, &motifs), TRAWL_UNSUPPORTED);
    options.isa = (trawl_isa)99;
    assert_int_equal(trawl_motifs_build(SOME, 1, &options, &motifs), TRAWL_INVALID_ARGUMENT);
    options = (trawl_motif_options){0};
    assert_int_equal(trawl_motifs_build(SOME, 1, &options, &motifs), TRAWL_INVALID_ARGUMENT);
    assert_int_equal(trawl_motifs_build(SOME, 1, NULL, NULL), TRAWL_INVALID_ARGUMENT);

    assert_int_equal(trawl_motifs_build(SOME, 1, NULL, &motifs), TRAWL_OK);
    const trawl_status refusals[] = {
        trawl_motif_stream_open(NULL, TRAWL_LINEAR, listen, NULL, &stream),
        trawl_motif_stream_open(motifs, (trawl_topology)2, listen, NULL, &stream),
        trawl_motif_stream_open(motifs, TRAWL_LINEAR, NULL, NULL, &stream),
        trawl_motif_stream_open(motifs, TRAWL_LINEAR, listen, NULL, NULL),
        trawl_motif_stream_feed(NULL, "A", 1),
        trawl_motif_stream_finish(NULL),
    };
    for (size_t i = 0; i < COUNT_OF(refusals); i++)
        assert_int_equal(refusals[i], TRAWL_INVALID_ARGUMENT);
    assert_null(stream);
    trawl_motif_stream_free(stream);
    trawl_motifs_free(motifs);
}

static trawl_status try_options(const char *motif, trawl_motif_options options)
{
    trawl_motifs *motifs;
    trawl_motif_stream *stream = NULL;
    options.size = options.size ? options.size : sizeof options;
    trawl_status status =
        trawl_motifs_build(&(trawl_pattern){motif, strlen(motif)}, 1, &options, &motifs);
    if (status == TRAWL_OK)
        status = trawl_motif_stream_open(motifs, TRAWL_CIRCULAR, listen, NULL, &stream);
    trawl_motif_stream_free(stream);
    trawl_motifs_free(motifs);
    return status;
}

TEST(searches_have_their_limits_and_do_not_mix)
{
    char many[TRAWL_MAX_EDITED_LENGTH + 2] = "";
    memset(many, 'A', sizeof many - 1);
    const char *end = many + sizeof many - 1;
    const struct {
        const char *motif;
        trawl_motif_options options;
        trawl_status due;
    } trials[] = {
        {"ACGT", {.edits = 1, .substitutions = 1}, TRAWL_INVALID_ARGUMENT},
        {"ACGT", {.edits = 1, .pam = "G"}, TRAWL_INVALID_ARGUMENT},
        {"ACGT", {.protein = true, .pam = "G"}, TRAWL_INVALID_ARGUMENT},
        {"ACGT", {.edits = 4}, TRAWL_TOO_LARGE},
        {many, {.edits = 1}, TRAWL_TOO_LARGE},
        {many + 1, {.edits = TRAWL_MAX_EDITS + 1}, TRAWL_TOO_LARGE},
        {many + 1, {.edits = TRAWL_MAX_EDITS}, TRAWL_UNSUPPORTED}, /* built, but not for a circle */
        {"ACGT", {.pam = end - TRAWL_MAX_PAM_LENGTH}, TRAWL_OK},
        {"ACGT", {.pam = end - TRAWL_MAX_PAM_LENGTH - 1}, TRAWL_TOO_LARGE},
        {"ACGT", {.pam = "NGX"}, TRAWL_INVALID_LETTER},
        {"PEP*", {.protein = true}, TRAWL_INVALID_LETTER},
        /* Release 1.0's structure ends before `edits`, so what follows is not read. */
        {"ACGT", {.size = offsetof(trawl_motif_options, edits), .edits = 99, .pam = "?"}, TRAWL_OK},
    };
    for (size_t i = 0; i < COUNT_OF(trials); i++)
        assert_int_equal(try_options(trials[i].motif, trials[i].options), trials[i].due);
    assert_int_equal(sizeof(trawl_hit), 24);
}

static size_t hits_in_a_run(size_t length, char last)
{
    static char text[200000];
    memset(text, 'A', length);
    text[length] = last;
    trawl_motif_options options = TRAWL_MOTIF_OPTIONS_INIT;
    options.edits = 1;
    trawl_motifs *motifs;
    trawl_motif_stream *stream;
    listener heard = {0};
    assert_int_equal(trawl_motifs_build(&(trawl_pattern){"AAAAC", 5}, 1, &options, &motifs), 0);
    assert_int_equal(trawl_motif_stream_open(motifs, TRAWL_LINEAR, listen, &heard, &stream), 0);
    assert_int_equal(trawl_motif_stream_feed(stream, text, length + 1), TRAWL_OK);
    assert_int_equal(trawl_motif_stream_finish(stream), TRAWL_OK);
    trawl_motif_stream_free(stream);
    trawl_motifs_free(motifs);
    return heard.hits;
}

TEST(a_run_past_the_horizon_may_add_a_hit_but_loses_none)
{
    assert_int_equal(hits_in_a_run(TRAWL_EDIT_HORIZON + 4, 'C'), 1);
    assert_int_equal(hits_in_a_run(TRAWL_EDIT_HORIZON + 5, 'C'), 2);
    assert_int_equal(hits_in_a_run(199999, 'G'), 1);
}

/* The letters lie in a page that cannot be read. */
TEST(limits_are_refused_before_a_letter_is_read)
{
    enum { MANY = TRAWL_MAX_MOTIF_TOTAL / TRAWL_MAX_MOTIF_LENGTH + 1 };
    guarded page = guard_open(1);
    trawl_pattern list[MANY];
    for (size_t i = 0; i < MANY; i++)
        list[i] = (trawl_pattern){page.end, TRAWL_MAX_MOTIF_LENGTH};
    assert_int_equal(try_build(list, MANY, 0), TRAWL_TOO_LARGE);
    assert_int_equal(try_build(list, TRAWL_MAX_MOTIFS + 1, 0), TRAWL_TOO_LARGE);
    assert_int_equal(try_build(list, TRAWL_MAX_MOTIF_TOTAL / 100 + 1, 99), TRAWL_TOO_LARGE);
    assert_int_equal(try_build(list, 1, TRAWL_MAX_SUBSTITUTIONS + 1), TRAWL_TOO_LARGE);
    list[0].length++;
    assert_int_equal(try_build(list, 1, 0), TRAWL_TOO_LARGE);
    guard_close(page);
}

TEST(the_longest_motif_is_found_across_an_origin)
{
    enum { LENGTH = 2 * TRAWL_MAX_MOTIF_LENGTH + 77, START = LENGTH - 1234 };
    uint8_t *text = malloc(2 * (size_t)LENGTH);
    assert_non_null(text);
    uint64_t seed = 1;
    for (size_t at = 0; at < LENGTH; at++)
        text[at] = text[LENGTH + at] = (uint8_t) "ACGT"[random_below(&seed, 4)];
    motif_job job = {&(trawl_pattern){text + START, TRAWL_MAX_MOTIF_LENGTH}, 1,
                     TRAWL_MOTIF_OPTIONS_INIT, TRAWL_CIRCULAR};
    job.options.substitutions = 1;
    text[999] = 'N';
    trawl_motifs *motifs;
    assert_int_equal(trawl_motifs_build(job.motifs, 1, &job.options, &motifs), TRAWL_OK);
    assert_int_equal(check_record(&job, motifs, text, LENGTH, 300000, 1), 1);
    trawl_motifs_free(motifs);
    free(text);
}

static trawl_status build_and_scan(const trawl_allocator *allocator, void *context)
{
    trawl_motif_options options = *(trawl_motif_options *)context;
    options.size = sizeof options;
    options.allocator = allocator;
    trawl_pattern list[100];
    for (size_t i = 0; i < COUNT_OF(list); i++)
        list[i] = SOME[i % COUNT_OF(SOME)];
    trawl_motifs *motifs;
    trawl_motif_stream *stream = NULL;
    listener heard = {0};
    trawl_status status = trawl_motifs_build(list, COUNT_OF(list), &options, &motifs);
    if (status == TRAWL_OK)
        status = trawl_motif_stream_open(motifs, options.edits ? TRAWL_LINEAR : TRAWL_CIRCULAR,
                                         listen, &heard, &stream);
    if (status == TRAWL_OK) {
        const watched_memory *memory = allocator->context;
        size_t calls = memory->calls;
        assert_int_equal(trawl_motif_stream_feed(stream, NULL, 1), TRAWL_INVALID_ARGUMENT);
        for (size_t copy = 0; copy < (options.edits ? 200 : 4000); copy++)
            assert_int_equal(trawl_motif_stream_feed(stream, SOME[0].bytes, 20), TRAWL_OK);
        assert_int_equal(trawl_motif_stream_finish(stream), TRAWL_OK);
        assert_int_equal(memory->calls, calls);
        assert_true(heard.hits > 4000);
    }
    trawl_motif_stream_free(stream);
    trawl_motifs_free(motifs);
    return status;
}

TEST(each_allocation_may_fail_and_scanning_makes_none)
{
    fail_each_allocation(build_and_scan, &(trawl_motif_options){0});
    fail_each_allocation(build_and_scan, &(trawl_motif_options){.substitutions = 2});
    fail_each_allocation(build_and_scan, &(trawl_motif_options){.substitutions = 2, .pam = "GA"});
    fail_each_allocation(build_and_scan, &(trawl_motif_options){.edits = 1});
    fail_each_allocation(build_and_scan, &(trawl_motif_options){.protein = true});
}

TEST(a_stopped_stream_is_silent_until_its_next_record)
{
    enum { LENGTH = 200000 };
    guarded text = guard_open(LENGTH);
    memset(text.end - LENGTH, 'G', LENGTH);
    trawl_motifs *motifs;
    trawl_motif_stream *stream;
    listener heard = {.stop_after = 2};
    assert_int_equal(trawl_motifs_build(SOME, COUNT_OF(SOME), NULL, &motifs), TRAWL_OK);
    assert_int_equal(trawl_motif_stream_open(motifs, TRAWL_LINEAR, listen, &heard, &stream), 0);
    assert_int_equal(trawl_motif_stream_feed(stream, text.end - LENGTH, LENGTH), TRAWL_STOPPED);
    assert_int_equal(trawl_motif_stream_feed(stream, text.end - LENGTH, LENGTH), TRAWL_STOPPED);
    assert_int_equal(trawl_motif_stream_finish(stream), TRAWL_STOPPED);
    assert_int_equal(heard.calls, 2);

    heard = (listener){0};
    assert_int_equal(trawl_motif_stream_feed(stream, text.end - 131, 131), TRAWL_OK);
    assert_int_equal(trawl_motif_stream_finish(stream), TRAWL_OK);
    assert_int_equal(heard.hits, 129);
    assert_int_equal(heard.last.start, 128);
    trawl_motif_stream_free(stream);
    trawl_motifs_free(motifs);
    guard_close(text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bad_motifs_are_refused),
        cmocka_unit_test(bad_arguments_are_refused),
        cmocka_unit_test(searches_have_their_limits_and_do_not_mix),
        cmocka_unit_test(a_run_past_the_horizon_may_add_a_hit_but_loses_none),
        cmocka_unit_test(limits_are_refused_before_a_letter_is_read),
        cmocka_unit_test(the_longest_motif_is_found_across_an_origin),
        cmocka_unit_test(each_allocation_may_fail_and_scanning_makes_none),
        cmocka_unit_test(a_stopped_stream_is_silent_until_its_next_record),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
