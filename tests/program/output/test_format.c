/* Buffers, escapes and tables. */
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "output/escape.h"
#include "output/layout.h"
#include "output/message.h"
#include "support/check.h"
#include "support/guard.h"
#include "support/random.h"

typedef void escape_fn(buffer *out, const void *bytes, size_t length);

static void assert_holds_and_free(buffer *out, const char *wanted)
{
    buffer_add_byte(out, '\0');
    assert_false(out->failed);
    assert_string_equal(out->bytes, wanted);
    buffer_free(out);
}

static void assert_number(uint64_t number)
{
    char wanted[32], got[NUMBER_ROOM];
    snprintf(wanted, sizeof wanted, "%" PRIu64, number);
    *put_number(got, number) = '\0';
    assert_string_equal(got, wanted);
}

TEST(numbers_are_as_printf_has_them)
{
    uint64_t seed = 1;
    for (uint64_t number = 0; number < 10000; number++) {
        assert_number(number);
        assert_number(number * 10001);
        assert_number(UINT64_MAX - number);
        assert_number(random_next(&seed) >> number % 64);
    }
    for (uint64_t power = 1, digits = 1; digits <= 20; digits++, power *= 10) {
        assert_number(power - 1);
        assert_number(power);
    }
}

TEST(a_buffer_that_cannot_grow_stays_failed)
{
    buffer out = {0};
    buffer_printf(&out, "%s %500d", "wide", 7);
    assert_int_equal(out.length, 505);
    assert_null(buffer_room(&out, SIZE_MAX - 100));
    buffer_add_string(&out, "more");
    assert_true(out.failed);
    buffer_free(&out);
}

TEST(sizes_are_rounded_into_the_right_unit)
{
    assert_string_equal(describe_size(1023).text, "1023 B");
    assert_string_equal(describe_size(1536).text, "1.5 KiB");
    assert_string_equal(describe_size((1 << 20) - 1).text, "1.0 MiB");
    assert_string_equal(describe_size(UINT64_MAX).text, "16.0 EiB");
}

static void assert_escaped(escape_fn *escape, const char *text, const char *wanted)
{
    buffer out = {0};
    escape(&out, text, strlen(text));
    assert_holds_and_free(&out, wanted);
}

TEST(each_format_escapes_what_it_must)
{
    static const char *const cases[][4] = {
        /* text, field, JSON, CSV */
        {"", "", "\"\"", "\"\""},
        {"a\tb\r\n", "a\\tb\\r\\n", "\"a\\tb\\r\\n\"", "\"a\tb\r\n\""},
        {"\"\\", "\"\\\\", "\"\\\"\\\\\"", "\"\"\"\\\""},
        {"\33[m\177", "\\x1b[m\\x7f", "\"\\u001b[m\\u007f\"", "\"\\x1b[m\\x7f\""},
        {"\xc2\x9b", "\\xc2\\x9b", "\"\\u009b\"", "\"\\xc2\\x9b\""},
        {"\x9b\xe9", "\\x9b\xe9", "\"\\\\x9b\\\\xe9\"", "\"\\x9b\\xe9\""},
        {"\xed\xa0\x80", "\xed\xa0\\x80", "\"\\\\xed\\\\xa0\\\\x80\"", "\"\\xed\\xa0\\x80\""},
        {"é\xe2\x80\xa8", "é\xe2\x80\xa8", "\"é\\u2028\"", "\"é\xe2\x80\xa8\""},
        {"=1", "=1", "\"=1\"", "\"'=1\""},
        {"  -1", "  -1", "\"  -1\"", "\"'  -1\""},
        {"＠a", "＠a", "\"＠a\"", "\"'＠a\""},
        {"\t+", "\\t+", "\"\\t+\"", "\"'\t+\""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_escaped(escape_field, cases[i][0], cases[i][1]);
        assert_escaped(escape_json, cases[i][0], cases[i][2]);
        assert_escaped(escape_csv, cases[i][0], cases[i][3]);
    }
}

TEST(every_byte_is_seen_at_every_place_in_a_word)
{
    enum { LENGTH = 19 };
    guarded memory = guard_open(LENGTH);
    uint8_t *text = memory.end - LENGTH;
    for (int byte = 0; byte < 256; byte++) {
        buffer alone = {0};
        escape_json(&alone, &(uint8_t){(uint8_t)byte}, 1);
        for (size_t place = 0; place < LENGTH; place++) {
            memset(text, 'a', LENGTH);
            text[place] = (uint8_t)byte;
            buffer out = {0};
            escape_json(&out, text, LENGTH);
            assert_int_equal(out.length, LENGTH - 1 + alone.length);
            assert_memory_equal(out.bytes + 1 + place, alone.bytes + 1, alone.length - 2);
            buffer_free(&out);
        }
        buffer_free(&alone);
    }
    guard_close(memory);
}

TEST(a_long_text_keeps_its_letters_whole)
{
    buffer text = {0}, wanted = {0}, out = {0};
    for (int i = 0; i < 10000; i++) {
        buffer_add_string(&text, "€\1€");
        buffer_add_string(&wanted, "€\\x01€");
    }
    buffer_add_byte(&wanted, '\0');
    escape_field(&out, text.bytes, text.length);
    assert_holds_and_free(&out, wanted.bytes);
    buffer_free(&text);
    buffer_free(&wanted);
}

TEST(an_excerpt_is_cut_between_letters)
{
    assert_string_equal(excerpt_of("a\0\n\xff", 4).text, "a\\x00\\n\\xff");
    char text[6];
    assert_int_equal(escape_message(text, sizeof text, "€€", 6), 3);
    assert_string_equal(text, "€");
    char zeros[100] = {0};
    excerpt start = excerpt_of(zeros, sizeof zeros);
    assert_string_equal(start.text + strlen(start.text) - 7, "\\x00...");
}

static void assert_table(table_style style, const char *wanted)
{
    static const char *const names[] = {"name", "count", "share", "none"};
    row_layout layout;
    buffer out = {0};
    layout_init(&layout, style, names, COUNT_OF(names));
    layout_header(&layout, &out);
    table_row row = row_begin(&layout, &out);
    row_string(&row, "-\t");
    row_number(&row, 12);
    row_decimal(&row, 0.126, 2);
    row_decimal(&row, INFINITY, 2);
    row_end(&row);
    assert_holds_and_free(&out, wanted);
}

TEST(a_row_has_three_forms)
{
    assert_table((table_style){TABLE_TSV, true}, "name\tcount\tshare\tnone\n-\\t\t12\t0.13\t\n");
    assert_table((table_style){TABLE_TSV, false}, "-\\t\t12\t0.13\t\n");
    assert_table((table_style){TABLE_CSV, true}, "name,count,share,none\n\"'-\t\",12,0.13,\n");
    assert_table((table_style){TABLE_JSON, true},
                 "{\"name\":\"-\\t\",\"count\":12,\"share\":0.13,\"none\":null}\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_are_as_printf_has_them),
        cmocka_unit_test(a_buffer_that_cannot_grow_stays_failed),
        cmocka_unit_test(sizes_are_rounded_into_the_right_unit),
        cmocka_unit_test(each_format_escapes_what_it_must),
        cmocka_unit_test(every_byte_is_seen_at_every_place_in_a_word),
        cmocka_unit_test(a_long_text_keeps_its_letters_whole),
        cmocka_unit_test(an_excerpt_is_cut_between_letters),
        cmocka_unit_test(a_row_has_three_forms),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
