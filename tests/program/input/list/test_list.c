#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <trawl/saved.h>
#include <unistd.h>

#include "fuzz/target.h"
#include "input/list/csv.h"
#include "program/input/list/load.h"
#include "program/input/read/faults.h"
#include "program/input/read/harness.h"
#include "support/random.h"

#define WITH(...) ((list_setup){__VA_ARGS__})
#define PLAIN WITH(0)
#define COLUMN(name) WITH(.column = (name))
#define LABELLED(name, label) WITH(.column = (name), .label_column = (label))

/* `expected` is the entries as "pattern=label|", or NULL for a failure. `words` are in the warning
 * or the error, or NULL if there must be none. */
static void assert_result(loaded_list *result, const char *expected, const char *words)
{
    input_error shown = {0};
    for (size_t i = 0; i < result->entries.count; i++) {
        const trawl_pattern *pattern = result->entries.patterns + i,
                            *labels = result->entries.labels;
        for (const char *at = pattern->bytes; at < (char *)pattern->bytes + pattern->length; at++)
            input_error_append(&shown, "%c", *at ? *at : '0');
        if (labels)
            input_error_append(&shown, "=%.*s", (int)labels[i].length, (char *)labels[i].bytes);
        input_error_append(&shown, "|");
    }
    list_free(result->list);
    const char *said = result->loaded ? result->warnings.text : result->error.text;
    if (words ? !strstr(said, words) : *said != '\0')
        fail_msg("wanted '%s' and '%s', but it said: %s", expected ? expected : "",
                 words ? words : "", said);
    assert_string_equal(result->loaded ? shown.text : "failure", expected ? expected : "failure");
}

static void check(text content, list_setup options, const char *expected, const char *words)
{
    loaded_list result;
    load_list(content.bytes, content.length, options, NULL, &result);
    assert_result(&result, expected, words);
}

static void check_argument(const char *argument, list_setup options, const char *expected,
                           const char *words)
{
    loaded_list result = {0};
    result.loaded = open_list(options, &result) &&
                    list_add_argument(result.list, argument, &result.error) &&
                    list_finish(result.list, &result.entries, &result.error);
    assert_result(&result, expected, words);
}

TEST(marks_line_ends_blank_lines_and_repeats_change_nothing)
{
    check(TEXT("oak\nelm\n"), PLAIN, "oak|elm|", NULL);
    check(TEXT("\xef\xbb\xbfoak\r\n\r\n \t\r\n\xc2\xa0\r\nelm"), PLAIN, "oak|elm|", NULL);
    check(TEXT("oak\relm\roak\r\r\n\xef\xbb\xbf"
               "elm\nOak"),
          PLAIN, "oak|elm|Oak|", NULL);
    check(TEXT("\xff\xfeo\0k\0\r\0\n\0"), PLAIN, "ok|", NULL);
    check(TEXT("\0ok\n"), PLAIN, "0ok|", NULL);
    check(TEXT("\n \n"), PLAIN, "", NULL);
    check(TEXT(""), PLAIN, "", NULL);
}

TEST(blanks_and_comments_are_patterns_unless_the_options_say_otherwise)
{
    check(TEXT("a\r\noak \r\n\telm"), PLAIN, "a|oak |\telm|", "list:2: 'oak ' has blanks");
    check(TEXT("oak\xe2\x80\x8b\n"), PLAIN, "oak\xe2\x80\x8b|", "--trim");
    check(TEXT(" oak \n\xc2\xa0oak\t\nvoilà"), WITH(.trim = true), "oak|voilà|", NULL);
    check(TEXT("# trees\n#oak\n"), PLAIN, "# trees|#oak|", "--comments");
    check(TEXT("#oak\n"), PLAIN, "#oak|", NULL);
    check(TEXT("# trees\nc# \n # too"), WITH(.comments = true, .trim = true), "c#|", NULL);

    loaded_list result;
    load_list("a \nb \n", 6, PLAIN, NULL, &result);
    assert_null(strstr(result.warnings.text, "'b '"));
    list_free(result.list);
}

TEST(a_doubtful_encoding_is_named)
{
    loaded_list result;
    check(TEXT("ok\ncaf\xe9\n"), PLAIN, "ok|caf\xe9|", "list:2: this is not valid UTF-8");
    load_list("caf\xe9\n", 5, PLAIN, "latin1", &result);
    assert_result(&result, "café|", NULL);
    load_list("a\x81\n", 3, PLAIN, "cp1252", &result);
    assert_result(&result, "a\xef\xbf\xbd|", "not valid cp1252");
    check(TEXT("o\0k\0\r\0\n\0\x3e\4\x3a\4"), PLAIN, "ok|ок|", "read as UTF-16LE");
    check(TEXT("\0o\0k\0\n"), PLAIN, "ok|", "read as UTF-16BE");
    check(TEXT("o\0\0\0k\0\0\0"), PLAIN, "ok|", "read as UTF-32LE");
    check(TEXT("\x2d\x4e\x2c\x67\n\0"), PLAIN, "-N,g|0|", "--list-encoding UTF-16LE");
    check(TEXT("o\0k\0\n"), PLAIN, "o0k0|", "--list-encoding");
    check(TEXT("a\nb\xcc\x81\nde\xcc\x81"), PLAIN, "a|b\xcc\x81|de\xcc\x81|", "list:3: an accent");
    check(TEXT("\x1b[1moak"), PLAIN, "\x1b[1moak|", "colour codes");
    check(TEXT("{\\rtf1 oak}"), PLAIN, NULL, "rich text");
    check(TEXT("PK\3\4 a workbook"), PLAIN, NULL, "zip");
}

TEST(raw_reads_as_grep_does)
{
    loaded_list result;
    check(TEXT("\xff\xfeo\r\n \n \n#\n"), WITH(.raw = true, .trim = true), "\xff\xfeo\r| | |#|",
          NULL);
    const text texts[] = {TEXT(""), TEXT("a"), TEXT("a\n"), TEXT("\n"), TEXT("a\n\n"), TEXT("\na")};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        load_list(texts[i].bytes, texts[i].length, WITH(.raw = true), NULL, &result);
        assert_int_equal(result.entries.has_empty, i >= 3);
        list_free(result.list);
    }
    pattern_list *list = list_new(&(list_options){.raw = true});
    assert_true(list_add_argument(list, "a\n", &result.error));
    assert_true(list_finish(list, &result.entries, &result.error) && result.entries.has_empty);
    list_free(list);
}

TEST(what_is_typed_is_meant)
{
    check_argument(" ", PLAIN, " |", NULL);
    check_argument("\r", PLAIN, "\r|", NULL);
    check_argument("#a\n\nb \n#a", WITH(.comments = true), "#a|b |", NULL);
    check_argument("a\r\nb\r", PLAIN, "a|b|", NULL);
    check_argument(" a[.]b ", WITH(.indicators = true), "a.b|", NULL);
    check_argument("a,b", LABELLED("2", "1"), "a,b|", NULL);
    check_argument("\xe9", PLAIN, "\xe9|", NULL);
    check_argument("\xe9", WITH(.ignore_case = true), "\xe9|", "folds only ASCII");
    check_argument("", PLAIN, "", "--raw");
}

TEST(indicators_are_refanged)
{
    list_setup ioc = {.indicators = true};
    check(TEXT("# feed\n hxxps[:]//a[.]b(.)c/x[1]\nhXXp[://]a[DOT]b\na.b\na{.}b\nme[@]a[."), ioc,
          "https://a.b.c/x[1]|http://a.b|a.b|me@a[.|",
          "list:6: 'me@a[.' is defanged in an unknown way");
    check(TEXT("me [at] a [.] b\nx [.]y"), ioc, "me@a.b|x .y|", NULL);
    check(TEXT("ahxxpz.example\nfe80[:][:]1\nhttp://1.2.3.4/80"), ioc,
          "ahxxpz.example|fe80::1|http://1.2.3.4/80|", NULL);
    check(TEXT("a[.]b"), PLAIN, "a[.]b|", "--ioc");
}

TEST(a_name_finds_the_header_in_any_case_below_any_title)
{
    list_setup options = LABELLED("ioc", "größe");
    const char *expected = "a=x|b=|";
    check(TEXT("GRÖßE,IOC\nx,a\n,b\n"), options, expected, NULL);
    check(TEXT("\"Bad\" hosts, May\r\n;\r\n Ioc ;größe\r\na; x\r\n;\r\nb\r\n"), options, expected,
          NULL);
    check(TEXT("a,b\nc,d\ne,f\ng,h\nioc\tgröße\na\tx\nb\t"), options, expected, NULL);
    check(TEXT("sep=|\r\nioc|größe\r\na|x\r\nb|\r\n"), options, expected, NULL);
    check(TEXT("IOC;\nkind;ioc\nx;a\n"), COLUMN("ioc"), "a|", NULL);
    check(TEXT("ioc\n\"a\"\nb, c\nd, e\nf, g"), COLUMN("ioc"), "a|b, c|d, e|f, g|", NULL);
    check(TEXT("kind,note\na,x\n"), LABELLED("1", "note"), "a=x|", NULL);
    options = WITH(.column = "ioc", .indicators = true);
    check(TEXT("# feed\n# \"ioc\",\"seen\"\n\"a[.]b\", \"1, 2\"\n# end\n"), options, "a.b|", NULL);
    check(TEXT("#fields\tioc\tkind\na.b\tdomain\n"), options, "a.b|", NULL);
}

TEST(a_number_takes_every_row_that_has_the_column)
{
    check(TEXT("Title\nx;a,1\ny;b\nz;c"), COLUMN("2"), "a,1|b|c|", NULL);
    check(TEXT("\"sep=;\"\na,b,c\n"), COLUMN("1"), "a,b,c|", NULL);
    check(TEXT("x,a\ny\nz,b"), COLUMN("2"), "a|b|", "list:2: 'y' begins a row that ends before");
    check(TEXT("a,b\n"), COLUMN("3"), NULL, "no column 3");
    check(TEXT("a,b\n"), LABELLED("1", "3"), NULL, "no column 3");
    check(TEXT("a,b\n"), COLUMN("0"), NULL, "a number from 1");
}

TEST(quotes_enclose_separators_quotes_and_line_ends)
{
    check(TEXT("p,l\n\"a,\"\"b\"\"\",\"x\r\ny\"\n5\" disk,\"\"\n"), LABELLED("p", "l"),
          "a,\"b\"=x\r\ny|5\" disk=|", NULL);
    check(TEXT("p\tl\n\"a\tx\n\"b\" c\ty\n\"d\"\tz"), COLUMN("p"), "\"a|\"b\" c|d|", NULL);
    check(TEXT("p,l\n\"a\n\",x\n"), WITH(.column = "p", .trim = true), "a|", NULL);
}

TEST(a_broken_table_is_named_by_line)
{
    check(TEXT("p,l\na,\"x\ry\r\nz\"\nb,\"open\nc,y\n"), COLUMN("p"), NULL, "list:5: the quote");
    check(TEXT("p,l\n\"a\\\"b\",x\n"), COLUMN("p"), NULL, "list:2: the quote that opens column 1");
    check(TEXT("p,l\n\"a\nb\",x\n"), COLUMN("p"), NULL, "list:2: the pattern's cell holds a line");
    check(TEXT("l,p\nx,y,a\n"), COLUMN("p"), "y|", "list:2: 'a' lies past the last column");
    check(TEXT("Title\nip,kind\n1,2\n"), COLUMN("p"), NULL, "named 'p'; line 2 reads 'ip,kind'");
    check(TEXT("ip,kind\n1,2\n"), LABELLED("ip", "label"), NULL, "no column is named 'label'");
    check(TEXT("\n"), COLUMN("ip"), NULL, "the table is empty");
    check(TEXT("ip,IP\n1,2\n"), COLUMN("ip"), NULL, "columns 1 and 2 are both named");
    check(TEXT("ip,kind\n1,2\n"), PLAIN, "ip,kind|1,2|", "--column");
    check(TEXT("\"a\"\n\"b\"\n"), PLAIN, "\"a\"|\"b\"|", "--column");
    check(TEXT("a, b\nc\nd\n"), PLAIN, "a, b|c|d|", NULL);
}

TEST(the_labels_of_a_repeated_pattern_are_joined)
{
    check(TEXT("a,x\nb,\na,z\nb,z\na,x\na,y\na,z\na,\nc,x"), LABELLED("1", "2"),
          "a=x; z; y|b=z|c=x|", NULL);
}

TEST(many_entries_keep_their_first_places)
{
    enum { DISTINCT = 100000 };
    text content = prefix(blank_text(DISTINCT * 16), 0);
    for (size_t i = 0; i < DISTINCT; i++)
        content.length +=
            (size_t)sprintf((char *)content.bytes + content.length, "%zu\r%zu\r", i, i / 2);
    loaded_list result;
    load_list(content.bytes, content.length, PLAIN, NULL, &result);
    assert_int_equal(result.entries.count, DISTINCT);
    for (size_t i = 0; i < DISTINCT; i++)
        assert_int_equal(strtoul(result.entries.patterns[i].bytes, NULL, 10), i);
    list_free(result.list);
    load_list(content.bytes, content.length, WITH(.may_repeat = true), NULL, &result);
    assert_int_equal(result.entries.count, 2 * DISTINCT);
    list_free(result.list);
}

/* Plain lines take a quicker way, in blocks, so each byte is put at many places in one. */
TEST(any_byte_among_plain_lines_is_read_as_it_is_alone)
{
    enum { LENGTH = 200, MIDDLE = 70 };
    char content[LENGTH];
    for (size_t round = 0; round < 256 * 64; round += 5) {
        size_t place = MIDDLE + round % 64, count = 0;
        for (size_t i = 0; i < LENGTH; i++)
            content[i] = i % 9 == 8 ? '\n' : i % 18 == 7 ? '\r' : (char)('A' + i / 9);
        int8_t odd = (int8_t)(round / 64);
        content[place] = (char)odd;
        loaded_list result;
        load_list(content, LENGTH, WITH(.trim = true), "UTF-8", &result);
        for (size_t at = 0, end; at < LENGTH && odd > 0; at = end + 1) {
            for (end = at; end < LENGTH && content[end] != '\n' && content[end] != '\r';)
                end++;
            list_span line = list_trim((list_span){content + at, end - at});
            size_t found = 0;
            while (found < count &&
                   (result.entries.patterns[found].length != line.length ||
                    memcmp(result.entries.patterns[found].bytes, line.bytes, line.length) != 0))
                found++;
            if (line.length == 0 || found < count)
                continue;
            assert_int_equal(result.entries.patterns[count].length, line.length);
            assert_memory_equal(result.entries.patterns[count++].bytes, line.bytes, line.length);
        }
        if (odd > 0)
            assert_int_equal(result.entries.count, count);
        if (odd < 0)
            assert_non_null(strstr(result.warnings.text, "not valid UTF-8"));
        list_free(result.list);
    }
}

TEST(random_lists_and_tables_agree_with_a_plain_reading)
{
    uint8_t data[200];
    for (uint64_t round = 0, seed = 1; round < 4000; round++) {
        for (size_t i = 0; i < sizeof data; i++)
            data[i] = (uint8_t)random_next(&seed);
        assert_int_equal(LLVMFuzzerTestOneInput(data, random_below(&seed, sizeof data)), 0);
    }
}

TEST(what_is_past_a_limit_is_refused)
{
    text content = blank_text(TRAWL_MAX_PATTERN_LENGTH + 1);
    memset(content.bytes, 'a', content.length);
    check(content, PLAIN, NULL, "list:1: the pattern has 16777217 bytes");
    loaded_list result;
    load_list(content.bytes, content.length - 1, PLAIN, NULL, &result);
    assert_int_equal(result.entries.count, 1);
    list_free(result.list);
    memset(content.bytes, ',', LIST_MAX_COLUMNS);
    check(prefix(content, LIST_MAX_COLUMNS), COLUMN("1"), NULL, "more than 1000000 columns");

    list_file file;
    char path[64];
    assert_false(list_file_load(&file, "/dev/zero", NULL, &result.error));
    assert_non_null(strstr(result.error.text, "/dev/zero:1: the line is longer than the limit"));
    int sparse = file_of(TEXT("a\n"));
    assert_int_equal(ftruncate(sparse, LIST_MAX_FILE_SIZE + 1), 0);
    snprintf(path, sizeof path, "/dev/fd/%d", sparse);
    assert_false(list_file_load(&file, path, NULL, &result.error));
    assert_non_null(strstr(result.error.text, "larger than the limit"));
    close(sparse);
}

TEST(a_saved_dictionary_is_known_and_left_as_it_is)
{
    text saved = TEXT(TRAWL_SAVED_MAGIC "\0\r\n");
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    assert_int_equal(write(ends[1], saved.bytes, saved.length), saved.length);
    close(ends[1]);
    int sources[] = {file_of(saved), ends[0]};
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        char path[64];
        list_file file;
        input_error error;
        snprintf(path, sizeof path, "/dev/fd/%d", sources[i]);
        assert_true(list_file_load(&file, path, NULL, &error) && file.saved);
        assert_int_equal(file.mapped > 0, i == 0);
        assert_same_text((text){(uint8_t *)file.text.bytes, file.text.length}, saved);
        list_file_free(&file);
        close(sources[i]);
    }
}

static bool load_table(void *context, input_error *error)
{
    const text *content = context;
    loaded_list result;
    load_list(content->bytes, content->length, LABELLED("p", "l"), NULL, &result);
    list_free(result.list);
    *error = result.error;
    return result.loaded;
}

static bool load_argument(void *context, input_error *error)
{
    pattern_list *list = list_new(&(list_options){0});
    bool added = list ? list_add_argument(list, context, error) : input_fail_memory(error, NULL);
    list_free(list);
    return added;
}

TEST(each_allocation_may_fail)
{
    text table = TEXT("p\0,\0l\0\n\0a\0,\0x\0\n\0a\0,\0y\0");
    assert_true(fail_each_malloc(load_table, &table) >= 10);
    assert_int_equal(fail_each_malloc(load_argument, "a\nb"), 5);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        READER_TEST(marks_line_ends_blank_lines_and_repeats_change_nothing),
        READER_TEST(blanks_and_comments_are_patterns_unless_the_options_say_otherwise),
        READER_TEST(a_doubtful_encoding_is_named),
        READER_TEST(raw_reads_as_grep_does),
        READER_TEST(what_is_typed_is_meant),
        READER_TEST(indicators_are_refanged),
        READER_TEST(a_name_finds_the_header_in_any_case_below_any_title),
        READER_TEST(a_number_takes_every_row_that_has_the_column),
        READER_TEST(quotes_enclose_separators_quotes_and_line_ends),
        READER_TEST(a_broken_table_is_named_by_line),
        READER_TEST(the_labels_of_a_repeated_pattern_are_joined),
        READER_TEST(many_entries_keep_their_first_places),
        READER_TEST(any_byte_among_plain_lines_is_read_as_it_is_alone),
        READER_TEST(random_lists_and_tables_agree_with_a_plain_reading),
        READER_TEST(what_is_past_a_limit_is_refused),
        READER_TEST(a_saved_dictionary_is_known_and_left_as_it_is),
        READER_TEST(each_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
