/* The kinds of entry, and what random samples seldom hold. */
#include <stdio.h>
#include <stdlib.h>
#include <trawl/indicator.h>
#include <trawl/saved.h>

#include "support/allocator.h"
#include "support/lists.h"
#include "support/scanning.h"

TEST(each_entry_has_its_kind)
{
    static const char *const of_kind[] = {
        "evil.exe|*.exe|a.7z|a.YML|.bashrc|999.1.1.1|1.2.3|1.2.3.4.5|1.2.3.9-1.2.3.4|1.2.3.4:70000|"
        ":::|"
        "1::2::3|::1-1.2.3.4|bad.example:x|a.exe:80|file:///etc|Mozilla/5.0|@bad.example|a "
        "b.example|a..b|*|"
        "1.2.3.*.*|0123456789abcdef0123456789abcdef0|0123456789abcdef0123456789abcdeg|http://",
        "010.0.0.1|::|::ffff:1.2.3.4|[::1]|1:2:3:4:5:6:7::|4.3.2.1.in-addr.arpa.|http://1.2.3.4/",
        "1.2.3.4:443|[::1]:0|::1:51234|https://1.2.3.4:8443",
        "0.0.0.0/0|::/0|1.2.3.4/32|1.2.3.0/255.255.255.0|1.2.3.4-9|1.2.*|1.*.*.*|::1 - ::9",
        ("bad.example.|*.example|a.com|a.zip|1.2.3.4.nip.io|_dmarc.a.b|http://localhost:80/"
         "|例え.jp|9.ru|bad.example:80|a.b/#c"),
        "bad.example/x|ftp://u:p@bad.example/x|http://a.b?q|1.2.3.4/33|http://[::1]:80/x|a.b/@c.d",
        "bob@bad.example|a+b.c@x-y.z",
        "0123456789abcdef0123456789ABCDEF|0123456789abcdef0123456789abcdef01234567"};
    trawl_pattern entries[MOST_LISTED];
    for (size_t kind = 0; kind < COUNT_OF(of_kind); kind++)
        for (size_t i = split_list(of_kind[kind], entries); i-- > 0;)
            if (trawl_indicator_kind_of(entries[i]) != kind)
                fail_msg("%.*s", (int)entries[i].length, (const char *)entries[i].bytes);
    assert_int_equal(trawl_indicator_kind_of((trawl_pattern){0}), TRAWL_INDICATOR_TEXT);
    assert_string_equal(trawl_indicator_kind_name(TRAWL_INDICATOR_URL), "url");
    assert_null(trawl_indicator_kind_name((trawl_indicator_kind)COUNT_OF(of_kind)));
}

static trawl_options for_indicators(void)
{
    trawl_options options = TRAWL_OPTIONS_INIT;
    options.boundary = TRAWL_BOUNDARY_INDICATOR;
    return options;
}

static void check(const trawl_dict *dict, const char *text, const trawl_match *matches,
                  size_t count)
{
    problem task = {NULL, trawl_dict_outline(dict)->patterns, (const uint8_t *)text, strlen(text),
                    .options = for_indicators()};
    match_list all = {(trawl_match *)matches, count, count};
    assert_true(dict_agrees(dict, &task, all, UNCUT));
    assert_true(dict_agrees(dict, &task, all, (cuts){1, 5 + task.length / 20, 1}));
}

TEST(a_spelling_may_be_longer_than_a_block)
{
    enum { LENGTH = 40000 };
    static char url[LENGTH + 1] = "http://a.b/", text[3 * LENGTH];
    memset(url + 11, 'x', LENGTH - 11);
    (void)snprintf(text, sizeof text, "n%s https%s", url + 7, url + 4);
    trawl_options options = for_indicators();
    trawl_dict *dict = dict_of(url, &options);
    check(dict, text, &(trawl_match){LENGTH - 5, 2 * LENGTH - 4, 0}, 1);
    trawl_dict_free(dict);
}

TEST(any_number_of_entries_may_end_at_one_byte)
{
    enum { COUNT = 30000 };
    static const trawl_pattern kinds[] = {{"1.2.3.4", 7}, {"1.2.3.0-9", 9}, {"2.3.4", 5}};
    static trawl_pattern entries[COUNT];
    static trawl_match matches[COUNT];
    for (uint32_t i = 0; i < COUNT; i++) {
        entries[i] = kinds[3 * i / COUNT];
        matches[i] = (trawl_match){9 - entries[i].length + (entries[i].length == 9 ? 2 : 0), 9, i};
    }
    trawl_options options = for_indicators();
    trawl_dict *dict;
    assert_int_equal(trawl_dict_build(entries, COUNT, &options, &dict), TRAWL_OK);
    check(dict, "a 1.2.3.4 %20", matches, COUNT);
    trawl_dict_free(dict);
}

TEST(an_allowlist_has_only_to_cover_the_value)
{
    trawl_options options = for_indicators();
    trawl_dict *allowed = dict_of("10.0.0.0/8|ok.bad.example|a.b/x", &options);
    options.except = allowed;
    trawl_dict *dict = dict_of("10.1.1.1:443|11.1.1.1:443|bad.example|http://a.b/x", &options);
    check(dict, "11.1.1.1:443 10.1.1.1:443 ok%2Ebad.example bad.example http://a.b/x",
          (trawl_match[]){{0, 12, 1}, {43, 54, 2}}, 2);
    trawl_dict_free(dict);
    trawl_dict_free(allowed);
}

TEST(a_match_is_reported_once_a_blank_follows_it)
{
    trawl_options options = for_indicators();
    trawl_dict *dict = dict_of("1.2.3.4", &options);
    match_list found = {0};
    trawl_stream *stream;
    assert_int_equal(trawl_stream_open(dict, TRAWL_ALL, collect_matches, &found, &stream),
                     TRAWL_OK);
    assert_int_equal(trawl_stream_feed(stream, "to 1.2.3.4\n", 11), TRAWL_OK);
    assert_int_equal(found.count, 1);
    trawl_stream_free(stream);
    trawl_dict_free(dict);
    free(found.matches);
}

static trawl_status load_and_scan(const trawl_allocator *allocator, void *context)
{
    const saved_form *saved = context;
    trawl_options options = TRAWL_OPTIONS_INIT;
    options.allocator = allocator;
    trawl_dict *dict;
    trawl_status status = trawl_dict_load(saved->bytes, saved->length, &options, &dict);
    if (status == TRAWL_OK && !allocator) {
        size_t length;
        assert_memory_equal(trawl_dict_attachment(dict, &length), "names", 5);
        check(dict, "%20x.bad.example 010.0.0.9",
              (trawl_match[]){{3, 16, 2}, {5, 16, 0}, {5, 16, 3}, {17, 26, 1}}, 4);
    }
    trawl_dict_free(dict);
    return status;
}

TEST(indicators_of_format_1_gain_the_rules)
{
    trawl_dict *dict = dict_of("bad.example|10.0.0.0/8|x.bad.example|bad.example", NULL);
    saved_form saved = save_to_memory(dict, "names");
    turn_into_version_1(&saved, TRAWL_BOUNDARY_INDICATOR);
    assert_int_equal(load_and_scan(NULL, &saved), TRAWL_OK);
    fail_each_allocation(load_and_scan, &saved);
    trawl_dict_free(dict);
    free(saved.bytes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_entry_has_its_kind),
        cmocka_unit_test(a_spelling_may_be_longer_than_a_block),
        cmocka_unit_test(any_number_of_entries_may_end_at_one_byte),
        cmocka_unit_test(an_allowlist_has_only_to_cover_the_value),
        cmocka_unit_test(a_match_is_reported_once_a_blank_follows_it),
        cmocka_unit_test(indicators_of_format_1_gain_the_rules)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
