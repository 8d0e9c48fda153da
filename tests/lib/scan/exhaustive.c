/* Every small dictionary against every small text, over two letters. */
#include <stdlib.h>

#include "support/check.h"
#include "support/scanning.h"

enum { WORD_COUNT = 14, LONGEST_TEXT = 7 }; /* the words of one to three letters */

/* The digits of `code` in binary, less the leading 1. */
static size_t spell(unsigned code, const char *letters, uint8_t *word)
{
    size_t length = 0;
    for (; code > 1; code /= 2)
        word[length++] = (uint8_t)letters[code % 2];
    return length;
}

static void check_every_text(problem task, const char *letters, bool every_cut)
{
    trawl_dict *dict;
    assert_int_equal(trawl_dict_build(task.patterns, task.count, &task.options, &dict), TRAWL_OK);
    scanner scan;
    scanner_open(&scan, dict);
    uint8_t text[LONGEST_TEXT];
    task.text = text;
    for (unsigned code = 1; code < 2U << LONGEST_TEXT; code++) {
        task.length = spell(code, letters, text);
        match_list all = brute_force(&task);
        for (size_t cut = every_cut ? 0 : code % (task.length + 1); cut <= task.length; cut++) {
            assert_true(scans_agree(&scan, &task, all, (cuts){cut, LONGEST_TEXT, code + cut}));
            if (!every_cut)
                break;
        }
        free(all.matches);
    }
    scanner_close(&scan);
    trawl_dict_free(dict);
}

/* Lists of up to two words, repeats included, meet every engine at every cut. Lists of three take
 * the engines and the cuts in turn, and are left out under an emulator or a sanitizer. */
static void check_every_list(const char *letters, trawl_boundary boundary)
{
    uint8_t spelt[WORD_COUNT][3];
    trawl_pattern words[WORD_COUNT], list[3];
    for (unsigned i = 0; i < WORD_COUNT; i++)
        words[i] = (trawl_pattern){spelt[i], spell(i + 2, letters, spelt[i])};
    problem task = {.patterns = list, .options = TRAWL_OPTIONS_INIT};
    task.options.boundary = boundary;
    size_t most = getenv("TRAWL_SLOW_HOST") ? 2 : 3;
    for (unsigned lists = 1; task.count <= most; task.count++, lists *= WORD_COUNT)
        for (unsigned code = 0; code < lists; code++) {
            for (unsigned i = 0, rest = code; i < task.count; i++, rest /= WORD_COUNT)
                list[i] = words[rest % WORD_COUNT];
            for (unsigned engine = TRAWL_ENGINE_FALLBACK; engine <= TRAWL_ENGINE_SHUFFLE;
                 engine++) {
                static const trawl_engine turns[] = {TRAWL_ENGINE_FALLBACK, TRAWL_ENGINE_TABLE,
                                                     TRAWL_ENGINE_SHUFFLE};
                task.options.engine = (trawl_engine)engine;
                if (task.count == 3 ? engine == turns[code % 3]
                                    : engine != TRAWL_ENGINE_PAIR || task.count <= 1)
                    check_every_text(task, letters, task.count < most);
            }
        }
}

TEST(two_letters)
{
    check_every_list("ab", TRAWL_BOUNDARY_NONE);
}

TEST(a_letter_and_a_line_end_as_words)
{
    check_every_list("a\n", TRAWL_BOUNDARY_WORD);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(two_letters),
                                       cmocka_unit_test(a_letter_and_a_line_end_as_words)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
