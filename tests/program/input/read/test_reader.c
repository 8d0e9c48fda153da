/* Sources, detection and encodings. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "program/input/read/packers.h"
#include "support/random.h"

#define BAD "\xef\xbf\xbd"
#define IN(name) (&(reader_options){.encoding = (name)})

static const reader_options raw = {.raw = true};

TEST(a_plain_file_is_described_from_where_its_descriptor_stands)
{
    input_error error;
    char buffer[16];
    int file = file_of(TEXT("\x1f\x8b"
                            "text\n"));
    lseek(file, 2, SEEK_SET);
    reader *input = reader_open_descriptor(file, "input", NULL, &error);
    const reader_source *source = reader_describe(input);
    assert_true(source->plain && source->regular);
    assert_int_equal(source->start, 2);
    assert_int_equal(source->size, 5);
    assert_int_equal(reader_read(input, buffer, sizeof buffer, &error), 5);
    assert_memory_equal(buffer, "text\n", 5);
    reader_close(input);
    close(file);
}

TEST(only_a_file_whose_bytes_are_its_text_is_plain)
{
    text packed = packers->pack(TEXT("text\n"), true);
    assert_true(read_file(TEXT("\xef\xbb\xbftext"), NULL, 64).plain);
    assert_true(read_file(TEXT("text\xff"), IN("utf8"), 64).plain);
    assert_true(read_file(packed, &raw, 64).plain);
    assert_false(read_file(packed, NULL, 64).plain);
    assert_false(read_file(TEXT("\xff\xfet\0"), NULL, 64).plain);
    assert_false(read_file(TEXT("text"), IN("latin1"), 64).plain);
    assert_false(read_pipe(TEXT("text"), NULL, 1, false).plain);
    assert_reads(packed, &raw, packed, NULL);
}

TEST(a_file_that_claims_no_size_is_still_read)
{
    input_error error;
    char buffer[8];
    reader *input = reader_open("/proc/self/status", NULL, &error);
    if (!input)
        skip();
    assert_false(reader_describe(input)->plain);
    assert_int_equal(reader_read(input, buffer, 5, &error), 5);
    assert_memory_equal(buffer, "Name:", 5);
    reader_close(input);
}

TEST(a_file_whose_first_bytes_cannot_be_read_fails_to_open)
{
    input_error error;
    char path[64];
    int file = file_of(TEXT("text\n"));
    snprintf(path, sizeof path, "/dev/fd/%d", file);
    int unreadable = open(path, O_WRONLY);
    assert_null(reader_open_descriptor(unreadable, "input", NULL, &error));
    assert_string_equal(error.text, "input: Bad file descriptor");
    close(unreadable);
    close(file);
}

TEST(what_cannot_be_opened_is_named_with_its_cause)
{
    input_error error;
    char path[3000] = {0};
    assert_null(reader_open("/", NULL, &error));
    assert_string_equal(error.text, "/: Is a directory");
    assert_int_equal(error.number, EISDIR);
    memset(path, '/', sizeof path - 10);
    memcpy(path + sizeof path - 10, "no-such", sizeof "no-such");
    assert_null(reader_open(path, NULL, &error));
    assert_non_null(strstr(error.text, "/no-such: No such file or directory"));
}

TEST(text_that_begins_like_a_magic_is_text_and_is_not_kept_waiting)
{
    const text lines[] = {TEXT("\n"),
                          TEXT("a\n"),
                          TEXT("B\n"),
                          TEXT("BZh\n"),
                          TEXT("BZh9\n"),
                          TEXT("BZh91AY\n"),
                          TEXT("BZh is a word\n"),
                          TEXT("PK\n"),
                          TEXT("P*M\n"),
                          TEXT("(\n"),
                          TEXT("]\0\0\n"),
                          TEXT("7z\n"),
                          TEXT("Rar!\n"),
                          TEXT("\0\0\n"),
                          TEXT("\x1f\n"),
                          TEXT("\xff\n"),
                          TEXT("\xef\xbb\xbf\n")};
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        assert_same_text(read_pipe(lines[i], NULL, 1, true).output, lines[i]);
        text unended = prefix(lines[i], lines[i].length - 1);
        assert_reads(unended, NULL, unended, NULL);
    }
    assert_same_text(read_pipe(TEXT("\xff\xfe\n\0"), NULL, 1, true).output, TEXT("\n"));
}

TEST(a_pipe_that_was_left_non_blocking_is_waited_for)
{
    int ends[2];
    char buffer[8];
    input_error error;
    assert_int_equal(pipe2(ends, O_NONBLOCK), 0);
    pid_t child = fork();
    if (child == 0) {
        usleep(50000);
        _exit(write(ends[1], "a\n", 2) != 2);
    }
    reader *input = reader_open_descriptor(ends[0], "input", NULL, &error);
    assert_int_equal(reader_read(input, buffer, sizeof buffer, &error), 2);
    reader_close(input);
    waitpid(child, NULL, 0);
    close(ends[0]);
    close(ends[1]);
}

TEST(formats_that_are_not_read_are_refused_by_name)
{
    assert_reads(TEXT("\x89LZO\0 rest"), NULL, TEXT(""), "input: this build cannot read lzop");
    assert_reads(TEXT("\xff\6\0\0sNaPpY rest"), NULL, TEXT(""), "snappy");
    /* A caller that opens no archives is given none as bytes. */
    assert_reads(TEXT("PK\3\4 rest"), NULL, TEXT(""), "zip archive");
    assert_reads(TEXT("7z\xbc\xaf\x27\x1c rest"), NULL, TEXT(""), "7z archive");
    assert_reads(TEXT("Rar!\x1a\x07\1\0"), NULL, TEXT(""), "rar archive");
}

static text tar_member(const char *name, text content)
{
    text header = blank_text(512);
    char *fields = (char *)header.bytes;
    unsigned sum = 8 * ' ';
    sprintf(fields, "%s", name);
    sprintf(fields + 124, "%011zo", content.length);
    sprintf(fields + 257, "ustar");
    for (size_t i = 0; i < header.length; i++)
        sum += header.bytes[i];
    sprintf(fields + 148, "%06o", sum);
    return joined(header, joined(content, blank_text(-content.length % 512)));
}

TEST(a_tar_is_read_as_bytes_but_members_that_hide_their_text_are_an_error)
{
    text packed = packers->pack(TEXT("hit\n"), true);
    text tar = joined(tar_member("a.log", joined(sample_log(1024, 1), packed)),
                      tar_member("empty", TEXT("")));
    text end = blank_text(1024);
    assert_reads(prefix(tar, 1536), NULL, prefix(tar, 1536), "the tar archive ends early");
    assert_reads(tar, NULL, tar, NULL);
    assert_true(read_file(tar, NULL, 777).warned);
    assert_reads(joined(tar, end), NULL, joined(tar, end), NULL);
    tar = joined(joined(tar, tar_member("b.log.gz", packed)), end);
    assert_reads(tar, NULL, tar, "'b.log.gz' is gzip, and was not searched");
    tar = tar_member("inner.tar", joined(tar, tar_member("c.log", TEXT("\xff\xfeh\0"))));
    tar = joined(tar, end);
    assert_reads(packers->pack(tar, true), NULL, tar, "1 more");
    assert_reads(tar, &raw, tar, NULL);
}

static void put_unit(text *out, uint32_t unit, size_t width, bool big_endian)
{
    for (size_t i = 0; i < width; i++)
        out->bytes[out->length++] = unit >> 8 * (big_endian ? width - 1 - i : i) & 255;
}

static void put_utf8(text *out, uint32_t letter)
{
    static const uint8_t leads[] = {0, 0xc0, 0xe0, 0xf0};
    size_t more = (letter >= 0x80) + (letter >= 0x800) + (letter >= 0x10000);
    out->bytes[out->length++] = leads[more] | letter >> 6 * more;
    while (more-- > 0)
        out->bytes[out->length++] = 0x80 | (letter >> 6 * more & 63);
}

TEST(marked_utf16_and_utf32_are_decoded_however_letters_are_split)
{
    static const uint32_t rare[] = {0,      0x7f,   0x80,   0xff,   0x100,   0x7ff,   0x800,
                                    0x4100, 0xd7ff, 0xe000, 0xffff, 0x10000, 0x1f600, 0x10ffff};
    for (uint64_t round = 0, seed = 1; round < 16; round++) {
        size_t width = round & 1 ? 4 : 2, letters = round < 12 ? 800 : 60000;
        bool big_endian = round & 2;
        text wide = prefix(blank_text(letters * 4 + 4), 0),
             utf8 = prefix(blank_text(letters * 4), 0);
        put_unit(&wide, 0xfeff, width, big_endian);
        for (size_t i = 0; i < letters; i++) {
            uint32_t letter = i == 0 || random_below(&seed, 30)
                                  ? 'a' + i % 26
                                  : rare[random_below(&seed, COUNT_OF(rare))];
            put_utf8(&utf8, letter);
            if (width == 2 && letter >= 0x10000) {
                put_unit(&wide, 0xd800 + (letter - 0x10000) / 1024, width, big_endian);
                letter = 0xdc00 + letter % 1024;
            }
            put_unit(&wide, letter, width, big_endian);
        }
        assert_reads(wide, NULL, utf8, NULL);
    }
}

TEST(bad_and_cut_sequences_hide_nothing_that_follows)
{
    assert_reads(TEXT("\xff\xfeg\0\0\xd8h\0\0\xdci\0"), NULL, TEXT("g" BAD "h" BAD "i"), NULL);
    assert_reads(TEXT("\xff\xfeg\0h"), NULL, TEXT("g" BAD), NULL);
    assert_reads(TEXT("\xfe\xff\0g\xd8\0"), NULL, TEXT("g" BAD), NULL);
    assert_reads(TEXT("\0\0\xfe\xff\0\x11\0\0\0\0\0g"), NULL, TEXT(BAD "g"), NULL);
    assert_reads(TEXT("g\x81h"), IN("windows-1252"), TEXT("g" BAD "h"), NULL);
    assert_reads(TEXT("\x93\nok\x93"), IN("Shift_JIS"), TEXT(BAD "\nok" BAD), NULL);
    assert_reads(TEXT("\x81\x30\n"), IN("GB18030"), TEXT(BAD "0\n"), NULL);
    assert_true(read_file(TEXT("g\x81h"), IN("windows-1252"), 64).warned);
    assert_false(read_file(TEXT("g\x80h"), IN("windows-1252"), 64).warned);
    /* glibc's converter reports this pair only once it has passed it. */
    text korean = read_file(TEXT("g\xa2\xe8hit"), IN("CP949"), 64).output;
    assert_memory_equal(korean.bytes + korean.length - 3, "hit", 3);
}

TEST(named_encodings_keep_their_state_between_reads)
{
    assert_reads(TEXT("\x93\xfa\x96\x7b\n"), IN("Shift_JIS"), TEXT("日本\n"), NULL);
    assert_reads(TEXT("\x1b$BF|K\\\x1b(Bok"), IN("ISO-2022-JP"), TEXT("日本ok"), NULL);
    assert_reads(TEXT("hita"), IN("CP1258"), TEXT("hita"), NULL); /* the last letter is held back */
    assert_reads(TEXT("\x88\x89\xa3\x25"), IN("IBM037"), TEXT("hit\n"), NULL);
    assert_reads(packers->pack(TEXT("caf\xe9"), false), IN("latin-1"), TEXT("café"), "ends early");
    text dear = blank_text(90000), expected = blank_text(270000);
    for (size_t i = 0; i < dear.length; i++) {
        dear.bytes[i] = 0x80;
        memcpy(expected.bytes + 3 * i, TEXT("€").bytes, 3);
    }
    assert_reads(dear, IN("cp1252"), expected, NULL);
}

TEST(wide_encodings_are_known_by_any_name_and_a_mark_overrules_a_name)
{
    assert_reads(TEXT("h\0\0\xdci\0"), IN("utf_16_le"), TEXT("h" BAD "i"), NULL);
    assert_reads(TEXT("\0h\0i"), IN("UCS-2BE"), TEXT("hi"), NULL);
    assert_reads(TEXT("\0\0\0h"), IN("utf-32be"), TEXT("h"), NULL);
    assert_reads(TEXT("\xfe\xff\0h"), IN("UTF-16"), TEXT("h"), NULL);
    assert_reads(TEXT("\xff\xfeh\0"), IN("latin1"), TEXT("h"), NULL);
    assert_reads(TEXT("\xef\xbb\xbfé"), IN("latin1"), TEXT("\xef\xbb\xbfé"), NULL);
}

TEST(utf16_without_a_mark_is_bytes_with_a_warning)
{
    text unmarked = TEXT("f\0a\0i\0l\0\n\0");
    assert_reads(unmarked, NULL, unmarked, NULL);
    assert_true(read_file(unmarked, NULL, 64).warned);
    assert_true(read_pipe(unmarked, NULL, 64, false).warned);
    assert_false(read_file(unmarked, &raw, 64).warned);
    assert_false(read_file(TEXT("a\0ok\nok\n"), NULL, 64).warned);
}

TEST(an_unknown_encoding_is_refused)
{
    static const char *const names[] = {"klingon", "", " ", "latin1//IGNORE"};
    input_error error;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        assert_false(reader_check_encoding(names[i], &error));
        assert_reads(TEXT("text"), IN(names[i]), TEXT(""), "not a known encoding");
    }
    assert_true(reader_check_encoding("latin-1", &error));
    assert_true(reader_check_encoding("utf-8-sig", &error));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        READER_TEST(a_plain_file_is_described_from_where_its_descriptor_stands),
        READER_TEST(only_a_file_whose_bytes_are_its_text_is_plain),
        READER_TEST(a_file_that_claims_no_size_is_still_read),
        READER_TEST(a_file_whose_first_bytes_cannot_be_read_fails_to_open),
        READER_TEST(what_cannot_be_opened_is_named_with_its_cause),
        READER_TEST(text_that_begins_like_a_magic_is_text_and_is_not_kept_waiting),
        READER_TEST(a_pipe_that_was_left_non_blocking_is_waited_for),
        READER_TEST(formats_that_are_not_read_are_refused_by_name),
        READER_TEST(a_tar_is_read_as_bytes_but_members_that_hide_their_text_are_an_error),
        READER_TEST(marked_utf16_and_utf32_are_decoded_however_letters_are_split),
        READER_TEST(bad_and_cut_sequences_hide_nothing_that_follows),
        READER_TEST(named_encodings_keep_their_state_between_reads),
        READER_TEST(wide_encodings_are_known_by_any_name_and_a_mark_overrules_a_name),
        READER_TEST(utf16_without_a_mark_is_bytes_with_a_warning),
        READER_TEST(an_unknown_encoding_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
