/* The parser and the finder of boundaries, on seeded random files. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "input/sequence/record_start.h"
#include "program/input/sequence/reference.h"
#include "support/check.h"
#include "support/random.h"

typedef struct {
    byte_run text;
    uint64_t seed;
    const char *line_end;
    size_t width;
} file_maker;

static void put(file_maker *file, const char *text)
{
    assert_true(byte_run_add(&file->text, text, strlen(text)));
}

static void put_lines(file_maker *file, size_t length, const char *alphabet)
{
    for (size_t at = 0; at < length; at++) {
        if (at && at % file->width == 0)
            put(file, file->line_end);
        put(file, (char[]){alphabet[random_below(&file->seed, strlen(alphabet))], 0});
    }
    put(file, file->line_end);
}

static void put_annotation(file_maker *file, bool genbank)
{
    put(file, genbank ? "LOCUS       p1 DNA " : "ID   p1; SV 1; ");
    put(file, random_below(&file->seed, 2) ? "circular" : "linear");
    put(file, file->line_end);
    put(file, "  /note=LOCUS ID   ORIGIN");
    put(file, file->line_end);
    put(file, genbank ? "ORIGIN" : "SQ   Sequence");
}

/* Qualities are full of the letters that begin other lines. */
static byte_run make_file(uint64_t seed, size_t records, size_t longest)
{
    static const size_t widths[] = {1, 3, 60, 64, 70, SIZE_MAX, SIZE_MAX};
    static const char *const headers[] = {"", "r", "read/1 x>y", "a\tb", " blank", "@+>"};
    static const char *const alphabets[] = {"ACGT", "ACGUacgu", "ACGTNacgtn-*;\1\200", "ACG"};
    file_maker file = {.seed = seed};
    size_t format = random_below(&file.seed, 6);
    bool fastq = format < 2, annotated = format >= 4;
    file.line_end = (const char *[]){"\n", "\r\n", " \n", "\r"}[random_below(&file.seed, 4)];
    file.width = widths[random_below(&file.seed, COUNT_OF(widths))];
    put(&file, (const char *[]){"\n", "\xef\xbb\xbf", "", ""}[random_below(&file.seed, 4)]);
    for (size_t record = 0; record < records; record++) {
        const char *header = headers[random_below(&file.seed, COUNT_OF(headers))];
        size_t length = random_below(&file.seed, 8) ? random_below(&file.seed, longest + 1) : 0;
        if (annotated) {
            put_annotation(&file, format == 4);
        } else {
            put(&file, fastq ? "@" : ">");
            put(&file, header);
        }
        put(&file, file.line_end);
        put_lines(&file, length, alphabets[random_below(&file.seed, COUNT_OF(alphabets))]);
        if (annotated) {
            put(&file, "//");
            put(&file, file.line_end);
        }
        if (fastq) {
            put(&file, "+");
            put(&file, random_below(&file.seed, 2) ? header : "");
            put(&file, file.line_end);
            put_lines(&file, length, "@@++>II");
        }
        put(&file, random_below(&file.seed, 10) ? "" : file.line_end);
    }
    return file.text;
}

static void check_with_each_instruction_set(const known_text *known, uint64_t *seed)
{
    static const size_t longest_chunks[] = {1, 7, 300, 5000, 100000};
    for (trawl_isa isa = TRAWL_ISA_PORTABLE; isa <= TRAWL_ISA_NEON; isa++) {
        sequence_options options = {"test",
                                    0,
                                    random_below(seed, 12),
                                    random_below(seed, 2),
                                    isa,
                                    .context = random_below(seed, 5)};
        size_t longest_chunk = longest_chunks[random_below(seed, COUNT_OF(longest_chunks))];
        if (trawl_isa_usable(isa))
            check_parser(known, &options, longest_chunk, random_next(seed));
    }
}

TEST(sound_files_are_read_however_they_are_cut)
{
    uint64_t seed = 1;
    for (size_t round = 0; round < 600; round++) {
        size_t records = 1 + round % 7;
        byte_run file =
            make_file(random_next(&seed), records, round % 5 ? 10 * (round % 23) : 3000);
        known_text known = read_plainly(file.bytes, file.length);
        assert_true(known.sound);
        assert_int_equal(known.count, records);
        check_with_each_instruction_set(&known, &seed);
        forget_text(&known);
        free(file.bytes);
    }
}

TEST(damaged_files_give_the_bases_before_the_fault)
{
    uint64_t seed = 2;
    size_t broken = 0;
    for (size_t round = 0; round < 1500; round++) {
        byte_run file = make_file(random_next(&seed), 3, round % 200);
        size_t at = random_below(&seed, file.length);
        if (round % 3)
            file.bytes[at] = (uint8_t) "\n\r@+> A\xef"
                                       "7/"[random_below(&seed, 11)];
        known_text known = read_plainly(file.bytes, round % 3 ? file.length : at);
        broken += !known.sound;
        check_with_each_instruction_set(&known, &seed);
        forget_text(&known);
        free(file.bytes);
    }
    assert_true(broken > 300);
}

TEST(a_cut_moves_on_to_the_next_record)
{
    uint64_t seed = 3;
    for (size_t round = 0; round < 60; round++) {
        byte_run file = round % 4 ? make_file(random_next(&seed), 700, 10 + 3 * round)
                                  : make_file(random_next(&seed), 14, 20000);
        known_text known = read_plainly(file.bytes, file.length);
        FILE *stored = tmpfile();
        assert_non_null(stored);
        assert_int_equal(fwrite("not this", 1, 8, stored), 8);
        assert_int_equal(fwrite(file.bytes, 1, file.length, stored), file.length);
        assert_int_equal(fflush(stored), 0);
        for (size_t cut = 0; cut < 30; cut++) {
            uint64_t offset = 1 + random_below(&seed, file.length - 1);
            if (cut < 10)
                offset = known.records[1 + random_below(&seed, known.count - 1)].begin + cut % 2;
            size_t next = 0;
            while (next < known.count && known.records[next].begin < offset)
                next++;
            input_error error;
            reader_source source = {"test", fileno(stored), .start = 8, .size = file.length};
            size_t limit =
                cut % 3 ? file.length : offset + random_below(&seed, file.length - offset);
            size_t due = next < known.count ? known.records[next].begin : file.length;
            assert_true(sequence_find_record(&source, limit, &offset, &error));
            assert_int_equal(offset, due < limit ? due : limit);
        }
        fclose(stored);
        forget_text(&known);
        free(file.bytes);
    }
}

TEST(a_failed_read_is_no_boundary)
{
    input_error error;
    uint64_t offset = 5;
    assert_false(
        sequence_find_record(&(reader_source){"gone.fq", -1, .size = 10}, 10, &offset, &error));
    assert_non_null(strstr(error.text, "gone.fq"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sound_files_are_read_however_they_are_cut),
        cmocka_unit_test(damaged_files_give_the_bases_before_the_fault),
        cmocka_unit_test(a_cut_moves_on_to_the_next_record),
        cmocka_unit_test(a_failed_read_is_no_boundary),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
