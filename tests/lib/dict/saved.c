/* The saved form: what comes back, and what is refused. */
#include <stdlib.h>
#include <trawl/saved.h>

#include "dict/dict.h"
#include "support/allocator.h"
#include "support/guard.h"
#include "support/lists.h"
#include "support/scanning.h"

static const char list[] = "Échec|timeout|time|out|10.0.0.1|t|t|t|t|t|t|t|t|t";
static const char text[] = "TIMEOUT at 10.0.0.1, not 10.0.0.1.7.1: éCHEC t;time out";

static saved_form save_for(const char *patterns, trawl_boundary boundary, trawl_engine engine)
{
    trawl_options options = TRAWL_OPTIONS_INIT;
    options.ignore_case = true;
    options.line_end = ';';
    options.boundary = boundary;
    options.engine = engine;
    trawl_dict *dict = dict_of(patterns, &options);
    saved_form saved = save_to_memory(dict, "names");
    trawl_dict_free(dict);
    return saved;
}

static saved_form save_example(const char *patterns, trawl_boundary boundary)
{
    return save_for(patterns, boundary, TRAWL_ENGINE_AUTO);
}

static trawl_status load_status(const void *bytes, size_t length, const trawl_options *options)
{
    trawl_dict *dict;
    trawl_status status = trawl_dict_load(bytes, length, options, &dict);
    assert_true((dict == NULL) == (status != TRAWL_OK));
    trawl_dict_free(dict);
    return status;
}

static trawl_dict *load(saved_form saved, const trawl_options *options)
{
    trawl_dict *dict;
    assert_int_equal(trawl_dict_load(saved.bytes, saved.length, options, &dict), TRAWL_OK);
    return dict;
}

TEST(options_and_attachment_come_back)
{
    saved_form saved = save_example(list, TRAWL_BOUNDARY_INDICATOR);
    trawl_dict *dict = load(saved, NULL);
    size_t length;
    assert_memory_equal(trawl_dict_attachment(dict, &length), "names", 5);
    assert_int_equal(length, 5);

    trawl_pattern patterns[MOST_LISTED];
    problem task = {patterns, split_list(list, patterns), (const uint8_t *)text, strlen(text),
                    .options = TRAWL_OPTIONS_INIT};
    task.options.ignore_case = true;
    task.options.line_end = ';';
    task.options.boundary = TRAWL_BOUNDARY_INDICATOR;
    match_list all = expected_matches(&task);
    assert_int_equal(all.count, 14);
    assert_true(dict_agrees(dict, &task, all, UNCUT));

    saved_form again = save_to_memory(dict, "names");
    assert_int_equal(again.length, saved.length);
    assert_memory_equal(again.bytes, saved.bytes, saved.length);
    trawl_dict_free(dict);
    free(all.matches);
    free(again.bytes);
    free(saved.bytes);
}

TEST(every_cut_and_every_changed_byte_is_refused)
{
    saved_form saved = save_example(list, TRAWL_BOUNDARY_NONE);
    for (size_t at = 0; at < saved.length; at++) {
        assert_int_equal(load_status(saved.bytes, at, NULL), TRAWL_DAMAGED);
        saved.bytes[at] ^= 1 << at % 8;
        assert_int_equal(load_status(saved.bytes, saved.length, NULL), TRAWL_DAMAGED);
        saved.bytes[at] ^= 1 << at % 8;
    }
    free(saved.bytes);
}

static void change_each_byte(saved_form original)
{
    /* The header and the tree come first. Past them lie tables, in which any bits will do. */
    const size_t thorough = getenv("TRAWL_SLOW_HOST") ? 512 : 1536;
    guarded memory = guard_open(original.length);
    saved_form saved = {memory.end - original.length, original.length};
    size_t loaded = 0, refused = 0;
    for (size_t change = 0; change < 3 * saved.length; change += change < 3 * thorough ? 1 : 97) {
        memcpy(saved.bytes, original.bytes, saved.length);
        saved.bytes[change / 3] += (uint8_t[]){1, 128, 255}[change % 3];
        repair_checksum(saved);
        trawl_dict *dict;
        if (trawl_dict_load(saved.bytes, saved.length, NULL, &dict) != TRAWL_OK) {
            refused++;
            continue;
        }
        loaded++;
        assert_true(scans_safely(dict, (const uint8_t *)text, strlen(text), (cuts){9, 30, change}));
        trawl_dict_free(dict);
    }
    assert_true(loaded > 100 && refused > 100);
    guard_close(memory);
    free(original.bytes);
}

TEST(with_its_checksum_repaired_a_changed_file_is_refused_or_harmless)
{
    change_each_byte(save_example(list, TRAWL_BOUNDARY_INDICATOR));
    change_each_byte(save_example("timeout", TRAWL_BOUNDARY_NONE));
    change_each_byte(save_for("timeout|time|t", TRAWL_BOUNDARY_NONE, TRAWL_ENGINE_INDEX));
    change_each_byte(save_for("*.time.out|10.0.0.1", TRAWL_BOUNDARY_INDICATOR, TRAWL_ENGINE_INDEX));
}

/* A loaded dictionary points into its saved form, and so shows where each part lies. */
static void assert_refused_with(saved_form saved, const uint32_t *field, uint32_t value)
{
    uint32_t original = *field;
    *(uint32_t *)field = value;
    repair_checksum(saved);
    assert_int_equal(load_status(saved.bytes, saved.length, NULL), TRAWL_DAMAGED);
    *(uint32_t *)field = original;
    repair_checksum(saved);
    assert_int_equal(load_status(saved.bytes, saved.length, NULL), TRAWL_OK);
}

TEST(each_broken_promise_of_the_structure_is_refused)
{
    enum { ECHEC, TIMEOUT, TIME, OUT, ADDRESS, FIRST_T, SECOND_T };
    enum { SHORTEST_FIELD = 9, LONGEST_FIELD = 10 };
    saved_form saved = save_example(list, TRAWL_BOUNDARY_NONE);
    trawl_dict *dict = load(saved, NULL);
    const prefix_tree *tree = &dict->tree;
    const uint32_t *header = (const uint32_t *)saved.bytes;
    assert_true(header[SHORTEST_FIELD] == tree->shortest && header[LONGEST_FIELD] == tree->longest);
    uint32_t t = child_of(tree, ROOT, 't');
    assert_refused_with(saved, header + SHORTEST_FIELD, tree->shortest + 1);
    assert_refused_with(saved, header + LONGEST_FIELD, tree->longest + 1);
    assert_refused_with(saved, &tree->groups[0].before, 1);
    assert_refused_with(saved, &tree->junctions[0].child_distance, 2);
    assert_refused_with(saved, &tree->junctions[tree->junction_count].child_distance, 1);
    assert_refused_with(saved, &tree->fallbacks[ROOT], t);
    assert_refused_with(saved, &tree->fallbacks[t], t);
    assert_refused_with(saved, &tree->fallbacks[t], ROOT + 1); /* on the same level */
    assert_refused_with(saved, &junction_from(tree, t)->output, tree->pattern_count);
    assert_refused_with(saved, &junction_from(tree, t)->output, OUT); /* longer than the text */
    assert_refused_with(saved, &tree->outputs[SECOND_T].next, FIRST_T);
    assert_refused_with(saved, &tree->outputs[SECOND_T].next, SECOND_T);
    assert_refused_with(saved, &tree->outputs[OUT].next, ADDRESS);
    assert_refused_with(saved, &tree->outputs[OUT].next, tree->pattern_count);
    assert_refused_with(saved, &tree->outputs[tree->pattern_count - 1].facts, 0);
    assert_refused_with(saved, &dict->fold.words[0], dict->fold.word_count - FOLD_PAGE_SIZE + 1);
    assert_refused_with(saved, (const uint32_t *)dict->filters[0].key_lengths, LONGEST_KEY + 1);
    trawl_dict_free(dict);
    free(saved.bytes);
}

TEST(so_is_each_of_the_texts_and_the_index)
{
    saved_form saved = save_for("a.bc|*.b.cd|text", TRAWL_BOUNDARY_INDICATOR, TRAWL_ENGINE_INDEX);
    trawl_dict *dict = load(saved, NULL);
    const pattern_texts *texts = &dict->texts;
    assert_refused_with(saved, &texts->starts[0], 1);
    assert_refused_with(saved, &texts->starts[1], 0);
    assert_refused_with(saved, &texts->starts[texts->count], texts->size + 1);
    assert_refused_with(saved, &dict->numbers[0], texts->count);
    assert_refused_with(saved, &dict->numbers[0], 1); /* of another length */
    assert_refused_with(saved, &dict->entries[0], 3);
    assert_refused_with(saved, &dict->index.slots[0], texts->count + 1);
    assert_refused_with(saved, &dict->index.slots[0], 1U << 31); /* a tag, and no number */
    trawl_dict_free(dict);
    free(saved.bytes);
}

/* Empty windows would never touch, so a block could have more of them than there is room for. */
TEST(a_reach_of_nothing_still_makes_a_window)
{
    static char run[40000];
    memset(run, 'a', sizeof run);
    saved_form saved = save_example("a", TRAWL_BOUNDARY_NONE);
    trawl_options options = TRAWL_OPTIONS_INIT;
    options.engine = TRAWL_ENGINE_PAIR;
    trawl_dict *dict = load(saved, &options);
    for (size_t slot = 0; slot < dict->filters[0].shape.reaches_size / sizeof(uint32_t); slot++)
        ((uint32_t *)dict->filters[0].reaches)[slot] &= ~0xffU;
    trawl_dict_free(dict);
    repair_checksum(saved);

    dict = load(saved, &options);
    problem task = {&(trawl_pattern){"a", 1}, 1, (const uint8_t *)run, sizeof run,
                    .options = options};
    match_list all = expected_matches(&task);
    assert_true(dict_agrees(dict, &task, all, UNCUT));
    trawl_dict_free(dict);
    free(all.matches);
    free(saved.bytes);
}

TEST(a_later_version_is_told_from_damage)
{
    saved_form saved = save_example(list, TRAWL_BOUNDARY_NONE);
    saved.bytes[TRAWL_SAVED_MAGIC_LENGTH]++;
    repair_checksum(saved);
    assert_int_equal(load_status(saved.bytes, saved.length, NULL), TRAWL_NEWER_FORMAT);
    free(saved.bytes);
}

TEST(loading_keeps_to_its_options)
{
    saved_form saved = save_example(list, TRAWL_BOUNDARY_NONE);
    trawl_options options = TRAWL_OPTIONS_INIT;
    options.engine = TRAWL_ENGINE_PAIR;
    assert_int_equal(load_status(saved.bytes, saved.length, &options), TRAWL_UNSUPPORTED);
    options.engine = TRAWL_ENGINE_AUTO;
    options.memory_budget = saved.length / 2;
    assert_int_equal(load_status(saved.bytes, saved.length, &options), TRAWL_OVER_BUDGET);
    assert_int_equal(load_status(saved.bytes + 1, saved.length - 1, NULL), TRAWL_INVALID_ARGUMENT);
    assert_int_equal(trawl_dict_load(saved.bytes, saved.length, NULL, NULL),
                     TRAWL_INVALID_ARGUMENT);
    free(saved.bytes);
}

static bool write_some(void *context, const void *bytes, size_t length)
{
    assert_true(bytes != NULL && length > 0);
    int *writes_left = context;
    assert_true(*writes_left >= 0);
    return (*writes_left)-- > 0;
}

TEST(every_write_may_fail)
{
    trawl_dict *dict = dict_of(list, NULL);
    assert_int_equal(trawl_dict_save(dict, NULL, 1, write_some, NULL), TRAWL_INVALID_ARGUMENT);
    for (int allowed = 0, left = -1; left < 0; allowed++) {
        left = allowed;
        trawl_status status = trawl_dict_save(dict, "names", 5, write_some, &left);
        assert_int_equal(status, left < 0 ? TRAWL_STOPPED : TRAWL_OK);
    }
    trawl_dict_free(dict);
}

static trawl_status load_with(const trawl_allocator *allocator, void *context)
{
    const saved_form *saved = context;
    trawl_options options = TRAWL_OPTIONS_INIT;
    options.allocator = allocator;
    return load_status(saved->bytes, saved->length, &options);
}

TEST(every_allocation_may_fail)
{
    saved_form saved = save_example(list, TRAWL_BOUNDARY_NONE);
    fail_each_allocation(load_with, &saved);
    free(saved.bytes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(options_and_attachment_come_back),
        cmocka_unit_test(every_cut_and_every_changed_byte_is_refused),
        cmocka_unit_test(with_its_checksum_repaired_a_changed_file_is_refused_or_harmless),
        cmocka_unit_test(each_broken_promise_of_the_structure_is_refused),
        cmocka_unit_test(so_is_each_of_the_texts_and_the_index),
        cmocka_unit_test(a_reach_of_nothing_still_makes_a_window),
        cmocka_unit_test(a_later_version_is_told_from_damage),
        cmocka_unit_test(loading_keeps_to_its_options),
        cmocka_unit_test(every_write_may_fail),
        cmocka_unit_test(every_allocation_may_fail)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
