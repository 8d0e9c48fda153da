#include "pipeline/lines.h"
#include "support/check.h"
#include "support/guard.h"
#include "support/random.h"

enum { LONGEST = 40000 };

static void assert_count(const uint8_t *text, size_t length, uint8_t line_end)
{
    size_t count = 0;
    for (size_t i = 0; i < length; i++)
        count += text[i] == line_end;
    assert_int_equal(count_line_ends(text, length, line_end), count);
}

TEST(every_short_length_is_counted_beside_guard_pages)
{
    static const uint8_t letters[] = {'\n', '\0', 'a', '\n' | 0x80};
    guarded memory = guard_open(LONGEST);
    uint64_t seed = 1;
    for (uint8_t *at = memory.begin; at < memory.end; at++)
        *at = letters[random_below(&seed, COUNT_OF(letters))];
    for (size_t length = 0; length < 600; length++) {
        assert_count(memory.begin, length, '\n');
        assert_count(memory.end - length, length, '\n');
        assert_count(memory.end - length, length, '\0');
    }
    guard_close(memory);
}

TEST(a_text_of_nothing_but_line_ends_overflows_no_tally)
{
    guarded memory = guard_open(LONGEST);
    memset(memory.begin, '\n', (size_t)(memory.end - memory.begin));
    for (size_t length = 0; length < LONGEST; length += 97)
        assert_count(memory.end - length, length, '\n');
    guard_close(memory);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_short_length_is_counted_beside_guard_pages),
        cmocka_unit_test(a_text_of_nothing_but_line_ends_overflows_no_tally),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
