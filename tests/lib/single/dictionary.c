/* One idea in two forms: a dictionary is the searches for its patterns, run together. */
#include <stdlib.h>
#include <trawl/stream.h>

#include "lib/single/reference.h"
#include "lib/word/samples.h"
#include "support/check.h"
#include "support/random.h"

static uint8_t letters[3000];

TEST(a_dictionary_of_one_word_falls_back_along_its_border_table)
{
    for (size_t i = 1; i < count_words(3, 6); i++) {
        trawl_word word = write_numbered(i, 3, letters);
        trawl_pattern pattern = {letters, word.length};
        int32_t table[8];
        trawl_dict *dict;
        assert_int_equal(trawl_word_border_table(word, table, NULL), TRAWL_OK);
        assert_int_equal(trawl_dict_build(&pattern, 1, NULL, &dict), TRAWL_OK);
        trawl_single *single;
        assert_int_equal(trawl_single_build(pattern, TRAWL_METHOD_MP, NULL, &single), TRAWL_OK);
        for (uint32_t state = 0; state <= word.length; state++) {
            assert_int_equal(trawl_dict_fallback(dict, state), (uint32_t)table[state]);
            assert_int_equal(trawl_single_fallback(single, state), (size_t)table[state]);
        }
        assert_int_equal(trawl_single_fallback(single, word.length + 1), TRAWL_NOWHERE);
        trawl_single_free(single);
        trawl_dict_free(dict);
    }
}

TEST(repeated_kmp_reports_what_a_dictionary_does)
{
    uint64_t seed = 4;
    for (size_t round = 0; round < 100; round++) {
        trawl_word text = write_sample(round % SAMPLE_KINDS, letters, 3000);
        trawl_pattern patterns[12];
        size_t count = round % COUNT_OF(patterns);
        for (size_t i = 0; i < count; i++)
            patterns[i] =
                (trawl_pattern){letters + random_below(&seed, 50), 1 + random_below(&seed, 9)};
        collected wanted = {0}, got = {0};
        trawl_dict *dict;
        trawl_stream *stream;
        trawl_repeated *repeated;
        assert_int_equal(trawl_dict_build(patterns, count, NULL, &dict), TRAWL_OK);
        assert_int_equal(trawl_stream_open(dict, TRAWL_ALL, collect, &wanted, &stream), TRAWL_OK);
        assert_int_equal(trawl_stream_scan(stream, letters, text.length), TRAWL_OK);
        assert_int_equal(
            trawl_repeated_open(patterns, count, TRAWL_METHOD_KMP, NULL, collect, &got, &repeated),
            TRAWL_OK);
        assert_int_equal(trawl_repeated_feed(repeated, letters, text.length), TRAWL_OK);
        assert_true(take_if_same(&got, &wanted));
        free(wanted.matches);
        trawl_repeated_free(repeated);
        trawl_stream_free(stream);
        trawl_dict_free(dict);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_dictionary_of_one_word_falls_back_along_its_border_table),
        cmocka_unit_test(repeated_kmp_reports_what_a_dictionary_does),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
