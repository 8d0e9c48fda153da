/* The definitions that concern one word. */
#include "lib/word/definitions.h"

static bool is_border(trawl_word word, size_t prefix, size_t border)
{
    return equal_factors(word, 0, word, prefix - border, border);
}

static bool is_period(trawl_word word, size_t period)
{
    return equal_factors(word, 0, word, period, word.length - period);
}

static bool is_palindrome(trawl_word word, size_t start, size_t length)
{
    for (size_t i = 0; i < length; i++)
        if (letter(word, start + i) != letter(word, start + length - 1 - i))
            return false;
    return true;
}

static int32_t longest_border(trawl_word word, size_t prefix, bool strict)
{
    for (size_t border = prefix; border-- > 0;)
        if (is_border(word, prefix, border) &&
            !(strict && prefix < word.length && letter(word, border) == letter(word, prefix)))
            return (int32_t)border;
    return -1;
}

static bool tables_are_right(trawl_word word, int32_t *table)
{
    uint64_t comparisons = 0;
    bool right = trawl_word_border_table(word, table, &comparisons) == TRAWL_OK &&
                 comparisons <= (word.length < 2 ? 0 : 2 * word.length - 3);
    for (size_t i = 0; right && i <= word.length; i++)
        right = table[i] == longest_border(word, i, false);
    right = right && trawl_word_strict_table(word, table) == TRAWL_OK;
    for (size_t i = 0; right && i <= word.length; i++)
        right = table[i] == longest_border(word, i, true);
    return right;
}

static bool borders_are_right(trawl_word word, int32_t *lengths)
{
    size_t count = 0, seen = 0;
    bool right = trawl_word_borders(word, NULL, lengths, &count) == TRAWL_OK;
    for (size_t border = word.length; right && border-- > 0;)
        if (is_border(word, word.length, border))
            right = seen < count && (size_t)lengths[seen++] == border;
    return right && seen == count;
}

static bool periods_are_right(trawl_word word, int32_t *periods)
{
    size_t count = 0, seen = 0;
    bool right = trawl_word_periods(word, NULL, periods, &count) == TRAWL_OK;
    for (size_t period = 1; right && period <= word.length; period++)
        if (is_period(word, period))
            right = seen < count && (size_t)periods[seen++] == period;
    return right && seen == count;
}

static bool root_is_right(trawl_word word, int32_t *unused)
{
    (void)unused;
    size_t length, exponent;
    if (trawl_word_root(word, NULL, &length, &exponent) != TRAWL_OK)
        return false;
    for (size_t root = 1; root <= word.length; root++)
        if (word.length % root == 0 && is_period(word, root))
            return length == root && exponent == word.length / root;
    return length == 0 && exponent == 0;
}

static size_t common_prefix(trawl_word word, size_t start)
{
    size_t length = 0;
    while (start + length < word.length && letter(word, length) == letter(word, start + length))
        length++;
    return length;
}

static bool repeat_is_right(trawl_word word, int32_t *unused)
{
    (void)unused;
    size_t length, longest = 0;
    for (size_t start = 1; start < word.length; start++)
        if (common_prefix(word, start) > longest)
            longest = common_prefix(word, start);
    return trawl_word_repeat(word, NULL, &length) == TRAWL_OK && length == longest;
}

static bool prefixes_are_right(trawl_word word, int32_t *table)
{
    bool right = trawl_word_prefixes(word, table) == TRAWL_OK;
    for (size_t i = 0; right && i < word.length; i++)
        right = (size_t)table[i] == common_prefix(word, i);
    return right;
}

static bool witnesses_are_right(trawl_word word, int32_t *table)
{
    bool right = trawl_word_witnesses(word, table) == TRAWL_OK;
    for (size_t shift = 1; right && shift < word.length; shift++)
        right = (size_t)table[shift - 1] ==
                (is_period(word, shift) ? 0 : common_prefix(word, shift) + 1);
    return right;
}

static bool is_first_square(trawl_word word, size_t starts, trawl_factor found)
{
    for (size_t start = 0; start < starts; start++)
        for (size_t half = 1; start + 2 * half <= word.length; half++)
            if (equal_factors(word, start, word, start + half, half))
                return found.start == start && found.length == half;
    return found.start == 0 && found.length == 0;
}

static bool squares_are_right(trawl_word word, int32_t *unused)
{
    (void)unused;
    trawl_factor anywhere, prefix;
    return trawl_word_square(word, NULL, &anywhere) == TRAWL_OK &&
           trawl_word_square_prefix(word, NULL, &prefix) == TRAWL_OK &&
           is_first_square(word, word.length, anywhere) && is_first_square(word, 1, prefix);
}

static bool palindrome_prefixes_are_right(trawl_word word, int32_t *lengths)
{
    size_t count = 0, seen = 0;
    bool right = trawl_word_palindrome_prefixes(word, NULL, lengths, &count) == TRAWL_OK;
    for (size_t length = 1; right && length <= word.length; length++)
        if (is_palindrome(word, 0, length))
            right = seen < count && (size_t)lengths[seen++] == length;
    return right && seen == count;
}

static bool radii_are_right(trawl_word word, int32_t *radii)
{
    bool right = trawl_word_radii(word, NULL, radii) == TRAWL_OK;
    for (size_t gap = 1; right && gap < word.length; gap++) {
        size_t radius = gap < word.length - gap ? gap : word.length - gap;
        while (!is_palindrome(word, gap - radius, 2 * radius))
            radius--;
        right = (size_t)radii[gap - 1] == radius;
    }
    return right;
}

static bool odd_radii_are_right(trawl_word word, int32_t *radii)
{
    bool right = trawl_word_odd_radii(word, NULL, radii) == TRAWL_OK;
    for (size_t at = 0; right && at < word.length; at++) {
        size_t radius = at < word.length - 1 - at ? at : word.length - 1 - at;
        while (!is_palindrome(word, at - radius, 2 * radius + 1))
            radius--;
        right = (size_t)radii[at] == radius;
    }
    return right;
}

static bool longest_palindrome_is_right(trawl_word word, int32_t *unused)
{
    (void)unused;
    trawl_factor found;
    if (trawl_word_longest_palindrome(word, NULL, &found) != TRAWL_OK)
        return false;
    for (size_t length = word.length;; length--)
        for (size_t start = 0; start + length <= word.length; start++)
            if (is_palindrome(word, start, length))
                return found.start == start && found.length == length;
}

const char *fault_in_word(trawl_word word)
{
    size_t n = word.length;
    const struct {
        const char *name;
        bool (*is_right)(trawl_word word, int32_t *slots);
        size_t slots;
    } checks[] = {
        {"table", tables_are_right, n + 1},
        {"borders", borders_are_right, n},
        {"periods", periods_are_right, n},
        {"root", root_is_right, 0},
        {"repeat", repeat_is_right, 0},
        {"prefixes", prefixes_are_right, n},
        {"witnesses", witnesses_are_right, n},
        {"square", squares_are_right, 0},
        {"palindromes", palindrome_prefixes_are_right, n},
        {"radii", radii_are_right, n > 0 ? n - 1 : 0},
        {"odd radii", odd_radii_are_right, n},
        {"palindrome", longest_palindrome_is_right, 0},
    };
    for (size_t i = 0; i < sizeof checks / sizeof *checks; i++) {
        int32_t *slots = new_slots(checks[i].slots);
        bool right = checks[i].is_right(word, slots);
        free(slots);
        if (!right)
            return checks[i].name;
    }
    return NULL;
}
