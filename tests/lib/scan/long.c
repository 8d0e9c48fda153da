/* Texts that are long enough for a probe to skim many blocks at once, and to be chosen afresh. */
#include <stdlib.h>
#include <string.h>

#include "support/check.h"
#include "support/random.h"
#include "support/scanning.h"

enum { LENGTH = 1200000, LONGEST_WORD = 32 };

static uint8_t text[LENGTH + LONGEST_WORD];

static trawl_pattern pattern_of(const char *word)
{
    return (trawl_pattern){word, strlen(word)};
}

static trawl_dict *build(const trawl_pattern *patterns, size_t count, const trawl_options *options)
{
    trawl_dict *dict;
    assert_int_equal(trawl_dict_build(patterns, count, options, &dict), TRAWL_OK);
    return dict;
}

/* A stream chooses afresh only after several megabytes, which may be those of many texts. */
static void check(problem task, size_t least, size_t passes)
{
    trawl_dict *allowlist =
        task.allowed_count > 0 ? build(task.allowed, task.allowed_count, &task.options) : NULL;
    task.options.except = allowlist;
    trawl_dict *dict = build(task.patterns, task.count, &task.options);
    match_list all = brute_force(&task);
    assert_true(all.count >= least);
    scanner scan;
    scanner_open(&scan, dict);
    for (uint64_t pass = 0; pass < passes; pass++)
        assert_true(scans_agree(&scan, &task, all, pass % 2 ? (cuts){70000, 300000, pass} : UNCUT));
    scanner_close(&scan);
    free(all.matches);
    trawl_dict_free(dict);
    trawl_dict_free(allowlist);
}

/* The filler changes from time to time, so that the bytes which were rare become common. */
static void make_text(uint64_t seed)
{
    static const char *const fillers[] = {"the end ", "zq xj\n", "жук щи ", "Zqx ЩУ"};
    static const char *const words[] = {" zqxjk ",  "ZQXJK",   " щука\n", " ЩУКА ",
                                        " zqxjks ", " jazzy ", "щук"};
    const char *filler = fillers[0];
    for (size_t at = 0; at < LENGTH;) {
        if (random_below(&seed, 20000) == 0)
            filler = fillers[random_below(&seed, COUNT_OF(fillers))];
        trawl_pattern word = pattern_of(
            random_below(&seed, 3000) == 0 ? words[random_below(&seed, COUNT_OF(words))] : filler);
        memcpy(text + at, word.bytes, word.length);
        at += word.length;
    }
}

TEST(rare_words_in_a_text_that_changes)
{
    const trawl_pattern patterns[] = {pattern_of("zqxjk"), pattern_of("щука"), pattern_of("jazzy")};
    const trawl_pattern allowed = pattern_of("zqxjks");
    for (uint64_t round = 0; round < 8; round++) {
        make_text(round + 1);
        problem task = {patterns, 1 + round % 3, text, LENGTH, .options = TRAWL_OPTIONS_INIT};
        task.options.ignore_case = round % 4 != 0;
        task.options.boundary = round >= 6 ? TRAWL_BOUNDARY_WORD : TRAWL_BOUNDARY_NONE;
        task.allowed = &allowed;
        task.allowed_count = round == 2 || round == 5;
        check(task, 1, 8);
    }
}

/* The tree's probe finds nothing and skims, while the index and the allowlist are both busy. */
TEST(an_allowlist_covers_indexed_matches_where_the_tree_skims)
{
    const trawl_pattern patterns[] = {pattern_of("abcdefgh"), pattern_of("Z")};
    const trawl_pattern allowed[] = {pattern_of("abcdefgh!"), pattern_of("-")};
    memset(text, '-', LENGTH / 3);
    for (size_t at = 0; at < LENGTH / 3; at += 20000)
        memcpy(text + at, at % 60000 ? "abcdefgh!" : "abcdefgh?", allowed[0].length);
    problem task = {patterns, COUNT_OF(patterns), text, LENGTH / 3, .options = TRAWL_OPTIONS_INIT};
    task.options.engine = TRAWL_ENGINE_INDEX;
    task.allowed = allowed;
    task.allowed_count = COUNT_OF(allowed);
    check(task, 7, 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rare_words_in_a_text_that_changes),
        cmocka_unit_test(an_allowlist_covers_indexed_matches_where_the_tree_skims)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
