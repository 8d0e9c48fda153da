/* Help with the pieces of BGZF, xz and zstd changes nothing that a reader gives. The harness does
 * the helping, between reads, so that each run goes the same way. */
#include <stdlib.h>
#include <string.h>

#include "program/input/read/faults.h"
#include "program/input/read/packers.h"

static const reader_options helped = {.threads = 3};

static void assert_same_outcome(outcome actual, outcome expected)
{
    assert_string_equal(actual.failed ? actual.error.text : "",
                        expected.failed ? expected.error.text : "");
    assert_same_text(actual.output, expected.output);
}

static void assert_help_changes_nothing(text content)
{
    assert_same_outcome(read_file(content, &helped, 4096), read_file(content, NULL, 4096));
}

TEST(pieces_of_every_size_are_decompressed_by_helpers)
{
    static const size_t sizes[] = {100, 4096, 60000};
    for (const piece_packer *each = piece_packers; each->pack; each++) {
        for (size_t i = 0; i < COUNT_OF(sizes); i++) {
            text plain = sample_log(12 * sizes[i] + 7, i), content = each->pack(plain, sizes[i]);
            assert_reads(content, &helped, plain, NULL);
            assert_true(read_file(content, &helped, 4096).helps >= 3);
            assert_int_equal(read_file(content, NULL, 4096).helps, 0);
        }
    }
}

TEST(pieces_may_lie_among_other_streams_and_padding)
{
    text plain = sample_log(1500, 1);
    for (const piece_packer *first = piece_packers; first->pack; first++) {
        for (const piece_packer *second = piece_packers; second->pack; second++) {
            text content = joined(first->pack(plain, 200), second->pack(plain, 300));
            content = joined(joined(content, blank_text(4)), packers->pack(plain, true));
            content = joined(content, first->pack(plain, 100));
            text twice = joined(plain, plain), all = joined(twice, twice);
            assert_reads(content, &helped, all, NULL);
            assert_reads(second->pack(content, 150), &helped, all, NULL);
            assert_reads(joined(content, TEXT("rubbish")), &helped, all, "followed by bytes");
        }
    }
}

TEST(any_cut_or_changed_bit_gives_the_text_and_error_of_one_thread)
{
    for (const piece_packer *each = piece_packers; each->pack; each++) {
        text content = each->pack(sample_log(900, 2), 150);
        for (size_t at = 0; at < content.length; at++) {
            assert_help_changes_nothing(prefix(content, at));
            for (size_t bit = at % 3; bit < 8; bit += 3) {
                content.bytes[at] ^= 1 << bit;
                assert_help_changes_nothing(content);
                content.bytes[at] ^= 1 << bit;
            }
        }
    }
}

TEST(looking_ahead_does_not_hold_up_a_live_pipe)
{
    text plain = sample_log(3000, 3);
    for (const piece_packer *each = piece_packers; each->pack; each++) {
        text content = each->pack(plain, 300);
        for (size_t cut = 20; cut < content.length; cut += 37)
            assert_same_outcome(read_pipe(prefix(content, cut), &helped, cut, true),
                                read_pipe(prefix(content, cut), NULL, cut, true));
    }
}

TEST(a_read_that_fails_ahead_is_told_of_in_its_place)
{
    text plain = sample_log(3000, 4);
    for (const piece_packer *each = piece_packers; each->pack; each++) {
        text content = each->pack(plain, 300);
        fail_reads_after(content.length * 2 / 3);
        outcome alone = read_file(content, NULL, 4096);
        fail_reads_after(content.length * 2 / 3);
        outcome with_help = read_file(content, &helped, 4096);
        fail_reads_after(SIZE_MAX);
        assert_true(alone.failed);
        assert_same_outcome(with_help, alone);
    }
}

TEST(a_helper_that_lacks_memory_loses_nothing)
{
    enum { TO_BEGIN = 4 }; /* allocations: the reader, the stage, its buffer, its codec */
    text plain = sample_log(6000, 5);
    for (const piece_packer *each = piece_packers; each->pack; each++) {
        text content = each->pack(plain, 600);
        size_t failing = TO_BEGIN;
        do {
            fail_reader_allocation(++failing);
            outcome result = read_file(content, &helped, 4096);
            assert_false(result.failed);
            assert_same_text(result.output, plain);
        } while (reader_allocation_failed());
        assert_true(failing > TO_BEGIN + 10);
    }
}

int main(void)
{
    setenv("TRAWL_CHUNK_SIZE", "64", true); /* so that small streams are not joined */
    const struct CMUnitTest tests[] = {
        READER_TEST(pieces_of_every_size_are_decompressed_by_helpers),
        READER_TEST(pieces_may_lie_among_other_streams_and_padding),
        READER_TEST(any_cut_or_changed_bit_gives_the_text_and_error_of_one_thread),
        READER_TEST(looking_ahead_does_not_hold_up_a_live_pipe),
        READER_TEST(a_read_that_fails_ahead_is_told_of_in_its_place),
        READER_TEST(a_helper_that_lacks_memory_loses_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
