/* Random entries of each kind, in random spellings, frames and cuts. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <trawl/saved.h>

#include "lib/indicator/samples.h"
#include "support/lists.h"
#include "support/random.h"
#include "support/scanning.h"

enum { MOST_ENTRIES = 12 };

typedef struct {
    meaning entries[MOST_ENTRIES];
    trawl_pattern patterns[MOST_ENTRIES];
    char text[MODEL_TEXT_ROOM];
    problem task;
} sample;

static bool converts_names(void)
{
    trawl_options options = TRAWL_OPTIONS_INIT;
    options.boundary = TRAWL_BOUNDARY_INDICATOR;
    trawl_dict *dict = dict_of("bücher.example", &options);
    bool converts = trawl_dict_outline(dict)->unconverted_names == 0;
    trawl_dict_free(dict);
    return converts;
}

static size_t rounds(size_t usual)
{
    return getenv("TRAWL_SLOW_HOST") ? usual / 3 : usual;
}

static void draw(sample *drawn, uint64_t *seed, bool international, bool as_listed)
{
    size_t count = 1 + random_below(seed, MOST_ENTRIES);
    for (size_t i = 0; i < count; i++) {
        const meaning *entry = &drawn->entries[i];
        drawn->entries[i] = random_entry(seed, international);
        drawn->patterns[i] = (trawl_pattern){entry->listed, strlen(entry->listed)};
        if (trawl_indicator_kind_of(drawn->patterns[i]) != entry->kind)
            fail_msg("%s is not of kind %d", entry->listed, entry->kind);
    }
    random_text(seed, drawn->entries, count, as_listed, drawn->text);
    drawn->task = (problem){drawn->patterns, count, (const uint8_t *)drawn->text,
                            strlen(drawn->text), .options = TRAWL_OPTIONS_INIT};
    drawn->task.options.boundary = TRAWL_BOUNDARY_INDICATOR;
    drawn->task.options.ignore_case = as_listed || random_below(seed, 4) > 0;
}

static void check(const problem *task, match_list all, uint64_t *seed)
{
    trawl_options options = task->options;
    options.engine = random_below(seed, 2) ? TRAWL_ENGINE_INDEX : TRAWL_ENGINE_AUTO;
    options.isa = random_below(seed, 3) ? TRAWL_ISA_AUTO : TRAWL_ISA_PORTABLE;
    trawl_dict *built, *loaded;
    assert_int_equal(trawl_dict_build(task->patterns, task->count, &options, &built), TRAWL_OK);
    saved_form saved = save_to_memory(built, "");
    assert_int_equal(trawl_dict_load(saved.bytes, saved.length, &options, &loaded), TRAWL_OK);
    cuts how = {random_below(seed, 2 * task->length),
                (size_t[]){9, 200, 30000}[random_below(seed, 3)], *seed};
    how.longest += task->length / 300;
    assert_true(dict_agrees(random_below(seed, 3) ? built : loaded, task, all, how));
    trawl_dict_free(built);
    trawl_dict_free(loaded);
    free(saved.bytes);
}

static void check_against_model(bool international, size_t count, uint64_t seed)
{
    static sample drawn;
    size_t of_kind[TRAWL_INDICATOR_DIGEST + 1] = {0};
    for (size_t round = 0; round < count; round++) {
        draw(&drawn, &seed, international, false);
        match_list all = model_matches(drawn.entries, drawn.task.count, drawn.text,
                                       drawn.task.options.ignore_case);
        check(&drawn.task, all, &seed);
        for (size_t i = 0; i < all.count; i++)
            of_kind[drawn.entries[all.matches[i].pattern].kind]++;
        free(all.matches);
    }
    for (size_t kind = 0; kind < COUNT_OF(of_kind); kind++)
        assert_true(of_kind[kind] > count);
}

TEST(every_kind_is_found_as_the_model_finds_it)
{
    check_against_model(false, rounds(400), 1);
}

TEST(so_are_international_names)
{
    if (!converts_names())
        skip();
    check_against_model(true, rounds(200), 2);
}

/* Copies of one text, some apart and some on one line, so that each spelling meets a block's edge.
 */
TEST(the_edges_of_blocks_hide_nothing)
{
    enum { LENGTH = 120000 };
    static sample drawn;
    static char text[LENGTH];
    for (uint64_t round = 0, seed = 3; round < rounds(40); round++) {
        draw(&drawn, &seed, false, false);
        match_list one = model_matches(drawn.entries, drawn.task.count, drawn.text,
                                       drawn.task.options.ignore_case),
                   all = {0};
        size_t at = 0, length = drawn.task.length;
        memset(text, round % 2 ? ' ' : '\n', LENGTH);
        for (; at + length < LENGTH; at += length + 1 + random_below(&seed, 3)) {
            memcpy(text + at, drawn.text, length);
            for (const trawl_match *match = one.matches; match < one.matches + one.count; match++)
                collect_matches(
                    &all, &(trawl_match){at + match->start, at + match->end, match->pattern}, 1);
        }
        drawn.task.text = (const uint8_t *)text;
        drawn.task.length = LENGTH;
        check(&drawn.task, all, &seed);
        free(one.matches);
        free(all.matches);
    }
}

static bool is_letter(const char *at)
{
    return isalnum((unsigned char)*at) || (*at & 0x80 && *at != '\xe4' && *at != '\xad');
}

static bool goes_on(const char *beside, int step, const char *signs)
{
    return is_letter(beside) || (*beside && strchr(signs, *beside) && is_letter(beside + step));
}

/* The column "Dropped only when", for an entry that stands in the text just as it is listed. */
static bool may_be_dropped(const meaning *entry, const char *start, const char *end)
{
    bool dash_before = start[-1] == '-' || start[-1] == '_',
         dash_after = *end == '-' || *end == '_';
    switch (entry->kind) {
    case TRAWL_INDICATOR_TEXT:
        return (is_letter(start) && is_letter(start - 1)) || (is_letter(end - 1) && is_letter(end));
    case TRAWL_INDICATOR_DIGEST:
        return isxdigit((unsigned char)start[-1]) || isxdigit((unsigned char)*end);
    case TRAWL_INDICATOR_URL:
        return (!*entry->scheme && (dash_before || goes_on(start - 1, -1, "."))) ||
               (is_letter(end - 1) && is_letter(end));
    case TRAWL_INDICATOR_EMAIL:
        return start[-1] == '_' || goes_on(start - 1, -1, ".-+") || dash_after ||
               goes_on(end, 1, ".") || (strchr(".-+", start[-1]) && start[-2] == '_');
    case TRAWL_INDICATOR_DOMAIN:
        return (!strchr("*.h", *start) && (is_letter(start - 1) || dash_before)) ||
               (end[-1] == '.' ? is_letter(end)
                               : end[-1] != '/' && (dash_after || goes_on(end, 1, ".")));
    default:
        return goes_on(start - 1, -1, ".:") || goes_on(end, 1, ".:") || start[-1] == ':' ||
               *end == ':';
    }
}

TEST(what_grep_finds_is_dropped_only_by_a_rule)
{
    static sample drawn;
    static char padded[MODEL_TEXT_ROOM + 4];
    size_t kept = 0, dropped = 0;
    for (uint64_t round = 0, seed = 4; round < rounds(2000); round++) {
        draw(&drawn, &seed, true, true);
        const char *text = memcpy(padded + 2, drawn.text, drawn.task.length + 1);
        match_list all = expected_matches(&drawn.task);
        for (size_t at = 0; at < drawn.task.length; at++)
            for (uint32_t i = 0; i < drawn.task.count; i++) {
                size_t end = at + drawn.patterns[i].length;
                if (strncasecmp(text + at, drawn.entries[i].listed, end - at) != 0)
                    continue;
                bool found = false;
                for (const trawl_match *match = all.matches; match < all.matches + all.count;
                     match++)
                    found |= match->pattern == i && match->start < end && match->end > at;
                if (!found && !may_be_dropped(&drawn.entries[i], text + at, text + end))
                    fail_msg("%s is dropped from %.80s", drawn.entries[i].listed,
                             text + (at > 9 ? at - 9 : 0));
                ++*(found ? &kept : &dropped);
            }
        free(all.matches);
    }
    assert_true(kept > 1000 && dropped > 1000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_kind_is_found_as_the_model_finds_it),
                                       cmocka_unit_test(so_are_international_names),
                                       cmocka_unit_test(the_edges_of_blocks_hide_nothing),
                                       cmocka_unit_test(what_grep_finds_is_dropped_only_by_a_rule)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
