/* The word functions on long words, past their limits, and short of memory. */
#include <string.h>

#include "lib/word/definitions.h"
#include "lib/word/samples.h"
#include "support/allocator.h"
#include "support/check.h"
#include "support/random.h"

/* The calls up to LAST_NEAR_LINEAR can take long words; those from FIRST_ALLOCATING allocate. */
enum { FIRST_ALLOCATING = 5, LAST_NEAR_LINEAR = 16, CALLS = 21 };

typedef struct {
    size_t number;
    trawl_word u, v;
    bool has_room;
} call;

static trawl_status make_call(const trawl_allocator *allocator, const call *what, int32_t *slots)
{
    trawl_word u = what->u, v = what->v, words[] = {u, v, u};
    size_t *size = slots ? &(size_t){0} : NULL;
    trawl_factor *factor = slots ? &(trawl_factor){0, 0} : NULL;
    switch (what->number) {
    case 0:
        return trawl_word_border_table(u, slots, NULL);
    case 1:
        return trawl_word_strict_table(u, slots);
    case 2:
        return trawl_word_prefixes(u, slots);
    case 3:
        return trawl_word_witnesses(u, slots);
    case 4:
        return trawl_word_subsequence(u, v, slots ? &(bool){false} : NULL);
    case 5:
        return trawl_word_borders(u, allocator, slots, size);
    case 6:
        return trawl_word_periods(u, allocator, slots, size);
    case 7:
        return trawl_word_root(u, allocator, size, size);
    case 8:
        return trawl_word_conjugate(u, v, allocator, size);
    case 9:
        return trawl_word_repeat(u, allocator, size);
    case 10:
        return trawl_word_square(u, allocator, factor);
    case 11:
        return trawl_word_square_prefix(u, allocator, factor);
    case 12:
        return trawl_word_palindrome_prefixes(u, allocator, slots, size);
    case 13:
        return trawl_word_radii(u, allocator, slots);
    case 14:
        return trawl_word_odd_radii(u, allocator, slots);
    case 15:
        return trawl_word_longest_palindrome(u, allocator, factor);
    case 16:
        return trawl_word_common_factor(words, 2, allocator, factor);
    case 17:
        return trawl_word_distance(u, v, allocator, size);
    case 18:
        return trawl_word_align(u, v, allocator, slots);
    default:
        return trawl_word_lcs(words, what->number == 19 ? 2 : 3, allocator, slots, size);
    }
}

static trawl_status attempt(const trawl_allocator *allocator, void *context)
{
    const call *what = context;
    size_t length = what->u.length > TRAWL_MAX_WORD_LENGTH ? 0 : what->u.length;
    int32_t *slots = what->has_room ? new_slots(length + 1) : NULL;
    trawl_status status = make_call(allocator, what, slots);
    free(slots);
    return status;
}

TEST(each_allocation_may_fail)
{
    uint8_t u[60], v[60];
    call what = {0, write_sample(SAMPLE_FIBONACCI, u, sizeof u),
                 write_sample(SAMPLE_THUE_MORSE, v, sizeof v), true};
    for (what.number = FIRST_ALLOCATING; what.number < CALLS; what.number++)
        fail_each_allocation(attempt, &what);
}

TEST(bad_arguments_are_refused_before_a_letter_is_read)
{
    trawl_word good = {"abc", 3, false}, missing = {NULL, 3, false};
    trawl_word too_long = {"", TRAWL_MAX_WORD_LENGTH + 1, false};
    for (size_t i = 0; i < CALLS; i++) {
        assert_int_equal(attempt(NULL, &(call){i, good, good, false}), TRAWL_INVALID_ARGUMENT);
        assert_int_equal(attempt(NULL, &(call){i, missing, good, true}), TRAWL_INVALID_ARGUMENT);
        assert_int_equal(attempt(NULL, &(call){i, too_long, good, true}), TRAWL_TOO_LARGE);
    }
    trawl_word half = {"", TRAWL_MAX_WORD_LENGTH / 2, false};
    trawl_word highest = {(uint32_t[]){TRAWL_MAX_LETTER}, 1, true};
    trawl_word too_high = {(uint32_t[]){TRAWL_MAX_LETTER + 1}, 1, true};
    for (size_t i = LAST_NEAR_LINEAR; i < CALLS; i++) {
        assert_int_equal(attempt(NULL, &(call){i, good, highest, true}), TRAWL_OK);
        assert_int_equal(attempt(NULL, &(call){i, good, too_high, true}), TRAWL_INVALID_LETTER);
    }
    size_t size;
    trawl_factor factor;
    assert_int_equal(trawl_word_distance(half, half, NULL, &size), TRAWL_TOO_LARGE);
    assert_int_equal(trawl_word_common_factor(&good, 0, NULL, &factor), TRAWL_INVALID_ARGUMENT);
    assert_int_equal(trawl_word_decode(NULL, 1, NULL, &size), TRAWL_INVALID_ARGUMENT);
}

/* A call that took quadratic time on one of these would need hours, and run into the timeout. */
TEST(long_hostile_words_take_linear_memory)
{
    enum { LENGTH = 500000, BYTES_A_LETTER = 64 };
    static uint8_t letters[LENGTH + 1];
    for (sample_kind kind = 0; kind < SAMPLE_KINDS; kind++) {
        write_sample(kind, letters, LENGTH + 1);
        call what = {0, {letters, LENGTH, false}, {letters + 1, LENGTH, false}, true};
        for (; what.number <= LAST_NEAR_LINEAR; what.number++) {
            watched_memory memory;
            watch_memory(&memory, 0);
            assert_int_equal(attempt(&memory.allocator, &what), TRAWL_OK);
            assert_in_range(memory.peak, 0, BYTES_A_LETTER * LENGTH);
        }
    }
}

TEST(a_square_is_found_at_the_end_of_a_long_square_free_word)
{
    enum { LENGTH = 300000 };
    static uint8_t letters[LENGTH + 4];
    trawl_factor half;
    trawl_word word = write_sample(SAMPLE_SQUARE_FREE, letters, LENGTH);
    assert_int_equal(trawl_word_square(word, NULL, &half), TRAWL_OK);
    assert_int_equal(half.length, 0);
    for (size_t i = 0; i < 4; i++)
        letters[word.length++] = 'x' + i % 2;
    assert_int_equal(trawl_word_square(word, NULL, &half), TRAWL_OK);
    assert_true(half.start == LENGTH && half.length == 2);
}

/* All letters differ, and v is u turned about by a third. */
TEST(a_large_alphabet_takes_linear_memory)
{
    enum { LENGTH = 30000, TURN = LENGTH / 3, BYTES_A_LETTER = 64 };
    static uint32_t u[LENGTH], v[LENGTH];
    static int32_t positions[LENGTH];
    for (size_t i = 0; i < LENGTH; i++)
        u[(i + TURN) % LENGTH] = v[i] = (uint32_t)i;
    trawl_word words[] = {{u, LENGTH, true}, {v, LENGTH, true}};
    watched_memory memory;
    watch_memory(&memory, 0);
    size_t distance, length;
    trawl_factor factor;
    trawl_allocator *allocator = &memory.allocator;
    assert_int_equal(trawl_word_distance(words[0], words[1], allocator, &distance), TRAWL_OK);
    assert_int_equal(trawl_word_lcs(words, 2, allocator, positions, &length), TRAWL_OK);
    assert_int_equal(trawl_word_common_factor(words, 2, allocator, &factor), TRAWL_OK);
    assert_int_equal(distance, 2 * TURN);
    assert_int_equal(length, LENGTH - TURN);
    assert_true(factor.start == TURN && factor.length == LENGTH - TURN);
    assert_in_range(memory.peak, 0, BYTES_A_LETTER * LENGTH);
}

/* Words of random bases; or copies of one, each with a few bases changed. */
static trawl_status lcs_of_bases(size_t count, size_t length, size_t changes, size_t *found)
{
    static uint8_t letters[10][10000];
    static int32_t positions[10000];
    trawl_word words[10];
    uint64_t seed = 6;
    for (size_t word = 0; word < count; word++) {
        words[word] = write_sample(SAMPLE_RANDOM, letters[word], length);
        for (size_t i = 0; i < changes; i++)
            letters[word][i * length / changes + word * (changes < length)] =
                'a' + random_below(&seed, 4);
    }
    watched_memory memory;
    watch_memory(&memory, 0);
    trawl_status status = trawl_word_lcs(words, count, &memory.allocator, positions, found);
    assert_int_equal(memory.held, 0);
    assert_in_range(memory.peak, 0, 32 * (size_t)TRAWL_MAX_LCS_STEPS);
    return status;
}

TEST(lcs_of_many_words_takes_what_the_manual_promises)
{
    size_t length;
    assert_int_equal(lcs_of_bases(3, 300, 300, &length), TRAWL_OK);
    assert_in_range(length, 140, 180);
    assert_int_equal(lcs_of_bases(10, 40, 40, &length), TRAWL_OK);
    assert_in_range(length, 8, 20);
    assert_int_equal(lcs_of_bases(3, 10000, 5, &length), TRAWL_OK);
    assert_in_range(length, 10000 - 15, 10000);
}

TEST(lcs_of_many_words_is_refused_past_its_limit)
{
    size_t length;
    assert_int_equal(lcs_of_bases(10, 1000, 1000, &length), TRAWL_TOO_LARGE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_allocation_may_fail),
        cmocka_unit_test(bad_arguments_are_refused_before_a_letter_is_read),
        cmocka_unit_test(long_hostile_words_take_linear_memory),
        cmocka_unit_test(a_square_is_found_at_the_end_of_a_long_square_free_word),
        cmocka_unit_test(a_large_alphabet_takes_linear_memory),
        cmocka_unit_test(lcs_of_many_words_takes_what_the_manual_promises),
        cmocka_unit_test(lcs_of_many_words_is_refused_past_its_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
