/* The scan leaves a filter that does not pay, and comes back when it does. */
#include "scan/finder.h"
#include "support/lists.h"

/* The share of the blocks, in hundredths, that went through a filter. */
static size_t filtered_share(finder *find, const char *unit)
{
    enum { BLOCKS = 1000 };
    static uint8_t text[2 * BLOCK_SIZE];
    for (size_t at = 0; at < sizeof text; at++)
        text[at] = (uint8_t)unit[at % strlen(unit)];
    size_t filtered = 0;
    for (size_t block = 0; block < BLOCKS; block++) {
        filtered += current_route(&find->routes)->sieve_count > 0;
        trawl_find_hits(find, text, sizeof text, false);
    }
    return filtered * 100 / BLOCKS;
}

TEST(the_route_follows_the_text_both_ways)
{
    static finder find;
    trawl_dict *dict = dict_of("abababab", NULL);
    trawl_finder_open(&find, dict);
    assert_int_equal(filtered_share(&find, "nothing here "), 100);
    assert_in_range(filtered_share(&find, "ab"), 0, 5);
    assert_in_range(filtered_share(&find, "nothing here "), 50, 100);
    trawl_dict_free(dict);
}

TEST(a_forced_filter_is_kept)
{
    static finder find;
    trawl_options options = TRAWL_OPTIONS_INIT;
    options.engine = TRAWL_ENGINE_SAMPLE;
    trawl_dict *dict = dict_of("abababab", &options);
    trawl_finder_open(&find, dict);
    assert_int_equal(filtered_share(&find, "ab"), 100);
    trawl_dict_free(dict);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_route_follows_the_text_both_ways),
                                       cmocka_unit_test(a_forced_filter_is_kept)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
