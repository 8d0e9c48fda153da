/* Compressed input. This is built twice: as the program is, and with zlib for its only codec. */
#include <string.h>
#include <unistd.h>
#include <zlib.h>

#include "program/input/read/faults.h"
#include "program/input/read/packers.h"

enum { GZIP_HEADER = 10, GZIP_TRAILER = 8 };

static bool has_packer(const char *name, const packer **found)
{
    for (*found = packers; *found < packers + packer_count; ++*found) {
        if (strcmp((*found)->name, name) == 0)
            return true;
    }
    return false;
}

TEST(every_format_gives_back_texts_of_every_size)
{
    static const size_t sizes[] = {0, 1, 511, 512, 5000, 65536, 131072, 300001};
    for (const packer *each = packers; each->name; each++) {
        for (size_t i = 0; i < COUNT_OF(sizes); i++) {
            text plain = sample_log(sizes[i], i);
            assert_reads(each->pack(plain, true), NULL, plain, NULL);
        }
    }
}

TEST(joined_streams_are_all_read_whatever_their_formats_and_padding)
{
    for (const packer *first = packers; first->name; first++) {
        for (const packer *second = packers; second->name; second++) {
            for (size_t padding = 0; padding < 9; padding += 4) {
                text content = joined(first->pack(TEXT("ok\nfa"), true), blank_text(padding));
                content = joined(content, first->pack(TEXT(""), true));
                content = joined(content, second->pack(TEXT("il\n"), true));
                assert_reads(joined(content, blank_text(padding)), NULL, TEXT("ok\nfail\n"), NULL);
            }
        }
    }
}

/* ISA-L reads its input 8 bytes ahead, and must give back what belongs to the next member. */
TEST(gzip_members_end_at_the_right_byte)
{
    for (size_t length = 0; length < 300; length++) {
        text plain = sample_log(length, length), member = pack_gzip_at(plain, length % 4 * 3, true);
        text content = joined(member, member), expected = joined(plain, plain);
        assert_same_text(read_file(content, NULL, 4096).output, expected);
        for (size_t step = 2; step < 12; step += 3) {
            outcome result = read_pipe(content, NULL, step, false);
            assert_false(result.failed);
            assert_same_text(result.output, expected);
        }
    }
}

TEST(every_kind_of_gzip_header_may_come_in_pieces)
{
    text plain = TEXT("hit\n"), member = pack_gzip_at(plain, 6, true);
    text extra = joined(TEXT("\x06\x01"
                             "BC\2\0"),
                        blank_text(258)); /* BGZF's, but longer */
    for (uint8_t flags = 0; flags < 32; flags++) {
        text header = joined(prefix(member, GZIP_HEADER), flags & 4 ? extra : TEXT(""));
        header = joined(header, flags & 8 ? TEXT("name\0") : TEXT(""));
        header = joined(header, flags & 16 ? TEXT("comment\0") : TEXT(""));
        header.bytes[3] = flags;
        uLong sum = crc32(0, header.bytes, (uInt)header.length);
        header = joined(header, (text){(uint8_t[]){sum & 255, sum >> 8 & 255}, flags & 2});
        text whole =
            joined(header, (text){member.bytes + GZIP_HEADER, member.length - GZIP_HEADER});
        assert_reads(joined(whole, whole), NULL, joined(plain, plain), NULL);
    }
    assert_reads(TEXT("\x1f\x8b\x07\0\0\0\0\0\0\0"), NULL, TEXT(""), "damaged");
    assert_reads(TEXT("\x1f\x8b\x08\x20\0\0\0\0\0\0"), NULL, TEXT(""), "damaged");
}

TEST(rubbish_after_a_stream_is_an_error_after_the_text)
{
    for (const packer *each = packers; each->name; each++) {
        text content = each->pack(TEXT("hit\n"), true);
        assert_reads(joined(content, TEXT("more\n")), NULL, TEXT("hit\n"), "followed by bytes");
        assert_reads(joined(content, TEXT("\0\0\x1f")), NULL, TEXT("hit\n"), "followed by bytes");
        assert_reads(joined(content, TEXT("PK\3\4")), NULL, TEXT("hit\n"), "zip");
    }
}

TEST(a_stream_cut_anywhere_gives_a_prefix_and_an_error)
{
    text plain = sample_log(1500, 1);
    for (const packer *each = packers; each->name; each++) {
        text content = each->pack(plain, true);
        for (size_t cut = each->magic_length; cut < content.length; cut++) {
            outcome result = read_file(prefix(content, cut), NULL, 4096);
            assert_true(result.failed);
            assert_non_null(strstr(result.error.text, "ends early"));
            assert_same_text(result.output, prefix(plain, result.output.length));
        }
        assert_reads(prefix(content, content.length - 1), NULL, plain, "ends early");
    }
}

TEST(a_changed_bit_is_an_error_or_changes_nothing)
{
    text plain = sample_log(600, 2);
    for (const packer *each = packers; each->name; each++) {
        text content = each->pack(plain, true);
        for (size_t at = each->magic_length; at < content.length; at++) {
            content.bytes[at] ^= 1 << at % 8;
            outcome result = read_file(content, NULL, 4096);
            if (!result.failed)
                assert_same_text(result.output, plain);
            content.bytes[at] ^= 1 << at % 8;
        }
    }
}

TEST(all_the_text_before_damage_is_given)
{
    static const size_t sizes[] = {3000, 60000, 200000};
    for (const packer *each = packers; each->name; each++) {
        for (size_t i = 0; i < COUNT_OF(sizes); i++) {
            text plain = sample_log(sizes[i], 3), content = each->pack(plain, true);
            content.bytes[content.length - 3] ^= 0x10;
            assert_reads(content, NULL, plain, "damaged");
            text rubbish = TEXT("\x7f\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff");
            assert_reads(joined(each->pack(plain, false), rubbish), NULL, plain, "damaged");
        }
    }
}

TEST(a_flushed_stream_on_a_live_pipe_is_given_at_once)
{
    for (const packer *each = packers; each->name; each++) {
        for (size_t length = 2; length < 400; length += 9) {
            text plain = joined(sample_log(length, length), TEXT("\n"));
            outcome result = read_pipe(each->pack(plain, false), NULL, length, true);
            assert_false(result.failed);
            assert_same_text(result.output, plain);
        }
    }
}

TEST(streams_inside_streams_are_opened_up_to_the_limit)
{
    text content = TEXT("\xff\xfeh\0i\0");
    for (size_t depth = 0; depth < READER_MAX_NESTING; depth++) {
        content = packers[depth % packer_count].pack(content, true);
        assert_reads(content, NULL, TEXT("hi"), NULL);
    }
    assert_reads(packers->pack(content, true), NULL, TEXT(""), "more than 4 times");
    assert_reads(packers->pack(TEXT("PK\3\4rest"), true), NULL, TEXT(""), "unzip");
    text inner = packers->pack(TEXT("hit\n"), true);
    assert_reads(packers->pack(inner, false), NULL, TEXT("hit\n"), "ends early");
}

TEST(zstd_skips_skippable_frames_and_refuses_what_it_cannot_read)
{
    const packer *zstd;
    text skippable = TEXT("\x5a\x2a\x4d\x18\3\0\0\0abc");
    if (!has_packer("zstd", &zstd)) {
        assert_reads(skippable, NULL, TEXT(""), "cannot read zstd");
        assert_reads(TEXT("\x28\xb5\x2f\xfd text"), NULL, TEXT(""), "cannot read zstd");
        return;
    }
    text frame = joined(skippable, zstd->pack(TEXT("hit\n"), true));
    assert_reads(joined(joined(frame, frame), skippable), NULL, TEXT("hit\nhit\n"), NULL);
    assert_reads(joined(frame, prefix(skippable, 9)), NULL, TEXT("hit\n"), "ends early");
    /* Frames with no checksum and one raw block. The sixth byte gives the window. */
    assert_reads(TEXT("\x28\xb5\x2f\xfd\0\x90\x11\0\0hi"), NULL, TEXT("hi"), NULL);
    assert_reads(TEXT("\x28\xb5\x2f\xfd\0\x98\x11\0\0hi"), NULL, TEXT(""), "limit of 256 MiB");
    assert_reads(TEXT("\x28\xb5\x2f\xfd\1\0\7\x11\0\0hi"), NULL, TEXT(""), "dictionary");
}

static text with_xz_window(text content, uint8_t code)
{
    enum { BLOCK_AT = 12, WINDOW_AT = 16, SUM_AT = 20 };
    content.bytes[WINDOW_AT] = code;
    uLong sum = crc32(0, content.bytes + BLOCK_AT, SUM_AT - BLOCK_AT);
    for (size_t i = 0; i < 4; i++)
        content.bytes[SUM_AT + i] = sum >> 8 * i & 255;
    return content;
}

TEST(xz_keeps_to_the_limit_on_memory)
{
    const packer *xz;
    if (!has_packer("xz", &xz)) {
        assert_reads(TEXT("\xfd\x37zXZ\0 text"), NULL, TEXT(""), "cannot read xz");
        return;
    }
    text content = xz->pack(TEXT("hit\n"), true);
    assert_reads(with_xz_window(content, 32), NULL, TEXT("hit\n"), NULL); /* 256 MiB */
    assert_reads(with_xz_window(content, 33), NULL, TEXT(""), "limit of 256 MiB");
    assert_reads(with_xz_window(content, 99), NULL, TEXT(""), "method");
}

/* The trailer holds the length modulo 2^32, and ISA-L's counters wrap too. */
TEST(a_gzip_member_may_pass_4_gib)
{
#ifndef TESTS_ISAL
    skip(); /* zlib would need ten seconds */
#endif
    enum { PIECES = 4097 };
    text piece = blank_text(LONGEST_OUTPUT), packed = pack_gzip_at(piece, 9, false);
    int file = file_of(prefix(packed, GZIP_HEADER));
    uLong sum = 0, piece_sum = crc32(0, piece.bytes, LONGEST_OUTPUT);
    lseek(file, 0, SEEK_END);
    for (size_t i = 0; i < PIECES; i++) {
        assert_true(write(file, packed.bytes + GZIP_HEADER, packed.length - GZIP_HEADER) > 0);
        sum = crc32_combine(sum, piece_sum, LONGEST_OUTPUT);
    }
    uint8_t end[2 + GZIP_TRAILER] = {3, 0, sum, sum >> 8, sum >> 16, sum >> 24, 0, 0, 0x10, 0};
    assert_int_equal(write(file, end, sizeof end), sizeof end);
    lseek(file, 0, SEEK_SET);
    input_error error;
    reader *input = reader_open_descriptor(file, "input", NULL, &error);
    uint64_t total = 0;
    ssize_t count;
    while ((count = reader_read(input, piece.bytes, piece.length, &error)) > 0)
        total += (uint64_t)count;
    assert_int_equal(count, READER_END);
    assert_int_equal(total, (uint64_t)PIECES * LONGEST_OUTPUT);
    reader_close(input);
    close(file);
}

TEST(short_interrupted_and_failed_reads_lose_nothing)
{
    text plain = sample_log(2000, 4);
    for (const packer *each = packers; each->name; each++) {
        text content = each->pack(plain, true);
        make_reads_short(true);
        assert_reads(content, NULL, plain, NULL);
        make_reads_short(false);
        for (size_t missing = 0; missing < 2; missing++) {
            fail_reads_after(content.length - missing);
            outcome result = read_file(content, NULL, 4096);
            fail_reads_after(SIZE_MAX);
            assert_true(result.failed);
            assert_string_equal(result.error.text, "input: Input/output error");
            assert_same_text(result.output, plain);
        }
    }
}

static bool read_to_the_end(void *context, input_error *error)
{
    char buffer[64];
    int file = file_of(*(text *)context);
    reader *input = reader_open_descriptor(file, "input", NULL, error);
    ssize_t count = input ? 1 : READER_FAILED;
    while (count > 0)
        count = reader_read(input, buffer, sizeof buffer, error);
    reader_close(input);
    close(file);
    return count == READER_END;
}

TEST(each_allocation_may_fail)
{
    text plain = TEXT("text\n");
    assert_int_equal(fail_each_malloc(read_to_the_end, &plain), 1);
    for (const packer *each = packers; each->name; each++) {
        text content = packers->pack(each->pack(TEXT("\xff\xfeh\0i\0"), true), true);
        assert_int_equal(fail_each_malloc(read_to_the_end, &content), 8);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        READER_TEST(every_format_gives_back_texts_of_every_size),
        READER_TEST(joined_streams_are_all_read_whatever_their_formats_and_padding),
        READER_TEST(gzip_members_end_at_the_right_byte),
        READER_TEST(every_kind_of_gzip_header_may_come_in_pieces),
        READER_TEST(rubbish_after_a_stream_is_an_error_after_the_text),
        READER_TEST(a_stream_cut_anywhere_gives_a_prefix_and_an_error),
        READER_TEST(a_changed_bit_is_an_error_or_changes_nothing),
        READER_TEST(all_the_text_before_damage_is_given),
        READER_TEST(a_flushed_stream_on_a_live_pipe_is_given_at_once),
        READER_TEST(streams_inside_streams_are_opened_up_to_the_limit),
        READER_TEST(zstd_skips_skippable_frames_and_refuses_what_it_cannot_read),
        READER_TEST(xz_keeps_to_the_limit_on_memory),
        READER_TEST(a_gzip_member_may_pass_4_gib),
        READER_TEST(short_interrupted_and_failed_reads_lose_nothing),
        READER_TEST(each_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
