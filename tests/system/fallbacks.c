/* Each fallback of libc.h, against its definition, beside pages that cannot be read. */
#include "support/check.h"
#include "support/guard.h"
#include "support/random.h"
#include "system/libc.h"

enum { LONGEST = 40, ROUNDS = 20000 };

/* Bytes that differ in one bit, or by one, are those that a test of eight at a time could confuse.
 */
static void fill(uint8_t *bytes, size_t length, uint64_t *seed)
{
    static const uint8_t letters[] = {0x00, 0x01, 0x7f, 0x80, 0x81, 0xff};
    size_t kinds = 1 + random_below(seed, sizeof letters),
           first = random_below(seed, sizeof letters);
    for (size_t i = 0; i < length; i++)
        bytes[i] = letters[(first + random_below(seed, kinds)) % sizeof letters];
}

TEST(memrchr_finds_the_last_byte_and_memmem_the_first_needle)
{
    uint64_t seed = 1;
    guarded page = guard_open(LONGEST);
    for (size_t round = 0; round < ROUNDS; round++) {
        size_t length = random_below(&seed, LONGEST + 1), needle_length = random_below(&seed, 4);
        uint8_t *text = round % 2 ? page.begin : page.end - length, needle[3];
        fill(text, length, &seed);
        fill(needle, sizeof needle, &seed);
        const uint8_t *last = NULL, *first = NULL;
        for (size_t at = 0; at < length; at++)
            last = text[at] == needle[0] ? text + at : last;
        for (size_t at = 0; !first && at + needle_length <= length; at++)
            first = memcmp(text + at, needle, needle_length) == 0 ? text + at : NULL;
        assert_ptr_equal(fallback_memrchr(text, (int8_t)needle[0], length), last);
        assert_ptr_equal(fallback_memmem(text, length, needle, needle_length), first);
    }
    guard_close(page);
}

TEST(strings_are_copied_searched_and_split)
{
    char text[] = "a.CSV,:x....", *rest = text;
    assert_ptr_equal(fallback_mempcpy(text + 8, "", 1), text + 9);
    assert_ptr_equal(fallback_strcasestr(text, ".csv"), text + 1);
    assert_ptr_equal(fallback_strcasestr(text, ""), text);
    assert_null(fallback_strcasestr(text, "x."));
    assert_string_equal(fallback_strsep(&rest, ":,"), "a.CSV");
    assert_string_equal(fallback_strsep(&rest, ":,"), "");
    assert_string_equal(fallback_strsep(&rest, ":,"), "x");
    assert_null(fallback_strsep(&rest, ":,"));
}

static int by_sign(const void *a, const void *b, void *sign)
{
    return *(const int *)sign * (*(const int *)a - *(const int *)b);
}

static int by_sign_after_another_sort(const void *a, const void *b, void *sign)
{
    int inner[] = {2, 1};
    fallback_qsort_r(inner, 2, sizeof *inner, by_sign, &(int){1});
    assert_int_equal(inner[0], 1);
    return by_sign(a, b, sign);
}

TEST(a_sort_has_its_own_context_even_inside_another)
{
    int items[] = {2, 4, 1, 3};
    fallback_qsort_r(items, 4, sizeof *items, by_sign_after_another_sort, &(int){-1});
    assert_memory_equal(items, ((int[]){4, 3, 2, 1}), sizeof items);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(memrchr_finds_the_last_byte_and_memmem_the_first_needle),
        cmocka_unit_test(strings_are_copied_searched_and_split),
        cmocka_unit_test(a_sort_has_its_own_context_even_inside_another),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
