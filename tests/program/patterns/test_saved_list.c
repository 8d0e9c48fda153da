#include "patterns/saved_list.h"
#include "support/check.h"
#include "support/guard.h"

static const trawl_pattern texts[] = {{"oak", 3}, {"e\0m", 3}}, labels[] = {{NULL, 0}, {"tree", 4}};
static const trawl_pattern allowed[] = {{"ash", 3}};
static const list_origin origins[] = {{1, {"a", 1}}, {2, {"b", 1}}};
static const list_entries entries = {texts, labels, 2, .origins = origins, .origin_count = 2};
static const list_entries exceptions = {allowed, .count = 1};
static const list_recipe recipe = {
    .trim = true, .shows_labels = true, .settings = {{"1", 1}, {"2", 1}}};

static const char documented[] = "TEXT\2\0\0\0\45\0\0\0\2\0\0\0\2\0\0\0\1\0\0\0"
                                 "\1\0\0\0\2\0\0\0"
                                 "\0\0\0\0\1\0\0\0\2\0\0\0\2\0\0\0"
                                 "\5\0\0\0\10\0\0\0\10\0\0\0\14\0\0\0"
                                 "\15\0\0\0\16\0\0\0\21\0\0\0"
                                 "12oake\0mtreeabash";
enum { LENGTH = sizeof documented - 1, STRINGS_AT = 76 };

TEST(the_layout_is_the_documented_one)
{
    buffer out = {0};
    assert_int_equal(saved_list_format(&entries, &exceptions, &recipe, &out), TRAWL_OK);
    assert_int_equal(out.length, LENGTH);
    assert_memory_equal(out.bytes, documented, LENGTH);
    buffer_free(&out);

    saved_list saved;
    assert_int_equal(saved_list_open(&saved, documented, LENGTH, 2), TRAWL_OK);
    assert_true(saved.recipe.shows_labels && !saved.has_empty && saved.recipe.trim);
    assert_ptr_equal(saved_list_text(&saved, 1).bytes, documented + STRINGS_AT + 5);
    assert_int_equal(saved_list_label(&saved, 0).length, 0);
    assert_memory_equal(saved_list_label(&saved, 1).bytes, "tree", 4);
    assert_memory_equal(saved_list_origin(&saved, 0).bytes, "a", 1);
    assert_memory_equal(saved_list_origin(&saved, 1).bytes, "b", 1);
    assert_memory_equal(saved_list_exception(&saved, 0).bytes, "ash", 3);
    assert_int_equal(saved_list_open(&saved, documented, LENGTH, 3), TRAWL_DAMAGED);
}

TEST(the_first_version_opens)
{
    static const char first[] = "TEXT\1\0\0\0\5\0\0\0\2\0\0\0"
                                "\0\0\0\0\1\0\0\0\2\0\0\0\2\0\0\0"
                                "\5\0\0\0\10\0\0\0\10\0\0\0\14\0\0\0"
                                "12oake\0mtree";
    saved_list saved;
    assert_int_equal(saved_list_open(&saved, first, sizeof first - 1, 2), TRAWL_OK);
    assert_true(saved.recipe.shows_labels && saved.origin_count + saved.exception_count == 0);
    assert_memory_equal(saved_list_text(&saved, 0).bytes, "oak", 3);
    assert_memory_equal(saved_list_label(&saved, 1).bytes, "tree", 4);
}

TEST(every_cut_is_refused)
{
    guarded memory = guard_open(LENGTH);
    saved_list saved;
    for (size_t length = 0; length < LENGTH; length++) {
        memcpy(memory.end - length, documented, length);
        assert_int_equal(saved_list_open(&saved, memory.end - length, length, 2), TRAWL_DAMAGED);
    }
    guard_close(memory);
}

static void assert_within(trawl_pattern string, const uint8_t *bytes)
{
    assert_in_range((const uint8_t *)string.bytes - bytes + string.length, STRINGS_AT, LENGTH);
    assert_true(string.length <= LENGTH - STRINGS_AT);
}

TEST(whatever_opens_lies_within_the_bytes)
{
    guarded memory = guard_open(LENGTH);
    uint8_t *bytes = memory.end - LENGTH;
    size_t opened = 0;
    for (size_t change = 0; change < STRINGS_AT * 256; change++) {
        memcpy(bytes, documented, LENGTH);
        bytes[change / 256] = (uint8_t)change;
        saved_list saved;
        trawl_status status = saved_list_open(&saved, bytes, LENGTH, 2);
        for (size_t i = 0; status == TRAWL_OK && i < 2; i++, opened++) {
            assert_true(saved_list_text(&saved, i).length > 0);
            assert_within(saved_list_text(&saved, i), bytes);
            if (saved.has_labels)
                assert_within(saved_list_label(&saved, i), bytes);
            if (saved.origin_count > 0)
                assert_within(saved_list_origin(&saved, i), bytes);
            if (i < saved.exception_count)
                assert_within(saved_list_exception(&saved, i), bytes);
        }
    }
    assert_true(opened > 0);
    guard_close(memory);
}

TEST(a_later_version_is_known_as_one)
{
    char bytes[LENGTH];
    memcpy(bytes, documented, LENGTH);
    bytes[4] = 3;
    saved_list saved;
    assert_int_equal(saved_list_open(&saved, bytes, LENGTH, 2), TRAWL_NEWER_FORMAT);
}

TEST(four_gibibytes_are_refused_unread)
{
    const trawl_pattern huge[] = {{NULL, UINT32_MAX / 2}, {NULL, UINT32_MAX / 2}};
    buffer out = {0};
    assert_int_equal(
        saved_list_format(&(list_entries){texts, huge, .count = 2}, &exceptions, &recipe, &out),
        TRAWL_TOO_LARGE);
    buffer_free(&out);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_layout_is_the_documented_one),
        cmocka_unit_test(the_first_version_opens),
        cmocka_unit_test(every_cut_is_refused),
        cmocka_unit_test(whatever_opens_lies_within_the_bytes),
        cmocka_unit_test(a_later_version_is_known_as_one),
        cmocka_unit_test(four_gibibytes_are_refused_unread),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
