/* Palindromes, by Manacher's method.
 *
 * The centre of the factor [start, end) is the number start + end: even for a gap, and odd for a
 * letter. So one table serves both kinds of palindrome, with no separator between the letters. */
#include "base/bits.h"
#include "base/memory.h"
#include "word/letters.h"

/* Writes the length of the longest palindrome around each centre, from 0 to 2n. */
static void fill_lengths(trawl_word word, int32_t *lengths)
{
    /* Of the palindromes found so far, the one around `mirror` reaches furthest, to `reach`. Inside
     * it, a centre sees what its reflection saw. Only letters from `reach` on can match in the
     * inner loop, and each that does moves `reach`. */
    size_t mirror = 0, reach = 0;
    for (size_t centre = 0; centre <= 2 * word.length; centre++) {
        size_t length = centre % 2;
        if (centre < 2 * reach)
            length = min_size(lengths[2 * mirror - centre], 2 * reach - centre);
        size_t start = (centre - length) / 2, end = start + length;
        while (start > 0 && end < word.length &&
               letter_at(word, start - 1) == letter_at(word, end)) {
            start--;
            end++;
        }
        lengths[centre] = (int32_t)(end - start);
        if (end > reach) {
            mirror = centre;
            reach = end;
        }
    }
}

/* Checks a call's arguments, and makes the table that it needs. The caller releases it. */
static trawl_status new_lengths(trawl_word word, bool has_room, const trawl_allocator *allocator,
                                int32_t **lengths)
{
    trawl_status status = check_word(word, has_room);
    if (status != TRAWL_OK)
        return status;
    *lengths = trawl_allocate(allocator, 2 * word.length + 1, sizeof **lengths);
    if (!*lengths)
        return TRAWL_NO_MEMORY;
    fill_lengths(word, *lengths);
    return TRAWL_OK;
}

trawl_status trawl_word_palindrome_prefixes(trawl_word word, const trawl_allocator *allocator,
                                            int32_t *lengths, size_t *count)
{
    int32_t *around;
    trawl_status status = new_lengths(word, count && (lengths || !word.length), allocator, &around);
    if (status != TRAWL_OK)
        return status;
    /* A prefix starts at 0, so its centre is its length. */
    *count = 0;
    for (size_t length = 1; length <= word.length; length++)
        if ((size_t)around[length] == length)
            lengths[(*count)++] = (int32_t)length;
    trawl_release(allocator, around);
    return TRAWL_OK;
}

/* Gives the radius at every other centre inside the word, from `first`. */
static trawl_status give_radii(trawl_word word, size_t first, const trawl_allocator *allocator,
                               int32_t *radii)
{
    int32_t *around;
    trawl_status status = new_lengths(word, radii || word.length < first, allocator, &around);
    if (status != TRAWL_OK)
        return status;
    for (size_t i = 0; i + first <= word.length; i++)
        radii[i] = around[first + 2 * i] / 2;
    trawl_release(allocator, around);
    return TRAWL_OK;
}

trawl_status trawl_word_radii(trawl_word word, const trawl_allocator *allocator, int32_t *radii)
{
    return give_radii(word, 2, allocator, radii);
}

trawl_status trawl_word_odd_radii(trawl_word word, const trawl_allocator *allocator, int32_t *radii)
{
    return give_radii(word, 1, allocator, radii);
}

trawl_status trawl_word_longest_palindrome(trawl_word word, const trawl_allocator *allocator,
                                           trawl_factor *palindrome)
{
    int32_t *around;
    trawl_status status = new_lengths(word, palindrome, allocator, &around);
    if (status != TRAWL_OK)
        return status;
    *palindrome = (trawl_factor){0, 0};
    for (size_t centre = 0; centre <= 2 * word.length; centre++) {
        size_t length = around[centre];
        if (length > palindrome->length)
            *palindrome = (trawl_factor){(centre - length) / 2, length};
    }
    trawl_release(allocator, around);
    return TRAWL_OK;
}
