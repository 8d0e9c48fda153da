/* The border table, and all that can be read from it.
 *
 * One fact carries this file: a border of a border is a border, and there are no others. So the
 * borders of the first i letters are table[i], table[table[i]], and so on down to 0. */
#include "base/bits.h"
#include "base/memory.h"
#include "word/letters.h"

/* The fallback step. The first `matched` letters of the word have just been read, and then
 * `letter`. Returns the length of the longest prefix that has now just been read. The -1 at the end
 * of every chain of borders makes that 0 when no border can be extended. */
static inline int32_t step(trawl_word word, const int32_t *table, int32_t matched, uint32_t letter,
                           uint64_t *comparisons)
{
    for (; matched >= 0; matched = table[matched]) {
        ++*comparisons;
        if (letter_at(word, matched) == letter)
            break;
    }
    return matched + 1;
}

/* The word is searched for in itself. Each letter lengthens the border by one at most, and each
 * fallback shortens it, so there are fewer fallbacks than letters. Returns the comparisons made. */
static uint64_t fill_table(trawl_word word, int32_t *table)
{
    uint64_t comparisons = 0;
    table[0] = -1;
    for (size_t i = 0; i < word.length; i++)
        table[i + 1] = step(word, table, table[i], letter_at(word, i), &comparisons);
    return comparisons;
}

/* Checks a call's arguments, and makes the table that it needs. The caller releases it. */
static trawl_status new_table(trawl_word word, bool has_room, const trawl_allocator *allocator,
                              int32_t **table)
{
    trawl_status status = check_word(word, has_room);
    if (status != TRAWL_OK)
        return status;
    *table = trawl_allocate(allocator, word.length + 1, sizeof **table);
    if (!*table)
        return TRAWL_NO_MEMORY;
    fill_table(word, *table);
    return TRAWL_OK;
}

trawl_status trawl_word_border_table(trawl_word word, int32_t *table, uint64_t *comparisons)
{
    trawl_status status = check_word(word, table);
    if (status != TRAWL_OK)
        return status;
    uint64_t made = fill_table(word, table);
    if (comparisons)
        *comparisons = made;
    return TRAWL_OK;
}

trawl_status trawl_word_strict_table(trawl_word word, int32_t *table)
{
    trawl_status status = trawl_word_border_table(word, table, NULL);
    if (status != TRAWL_OK)
        return status;
    /* A border followed by the same letter would fail again, so go straight to where it would. */
    for (size_t i = 1; i < word.length; i++)
        if (letter_at(word, table[i]) == letter_at(word, i))
            table[i] = table[table[i]];
    return TRAWL_OK;
}

trawl_status trawl_word_borders(trawl_word word, const trawl_allocator *allocator, int32_t *lengths,
                                size_t *count)
{
    int32_t *table;
    trawl_status status = new_table(word, count && (lengths || !word.length), allocator, &table);
    if (status != TRAWL_OK)
        return status;
    *count = 0;
    for (size_t prefix = word.length; prefix > 0; prefix = table[prefix])
        lengths[(*count)++] = table[prefix];
    trawl_release(allocator, table);
    return TRAWL_OK;
}

/* Shifted by a period, a word agrees with itself, and the overlap is a border. */
trawl_status trawl_word_periods(trawl_word word, const trawl_allocator *allocator, int32_t *periods,
                                size_t *count)
{
    trawl_status status = trawl_word_borders(word, allocator, periods, count);
    for (size_t i = 0; status == TRAWL_OK && i < *count; i++)
        periods[i] = (int32_t)word.length - periods[i];
    return status;
}

/* By the theorem of Fine and Wilf, if any period below n divides n, then the least one does. */
trawl_status trawl_word_root(trawl_word word, const trawl_allocator *allocator, size_t *length,
                             size_t *exponent)
{
    int32_t *table;
    trawl_status status = new_table(word, length && exponent, allocator, &table);
    if (status != TRAWL_OK)
        return status;
    *length = *exponent = 0;
    if (word.length > 0) {
        size_t period = word.length - table[word.length];
        *length = word.length % period == 0 ? period : word.length;
        *exponent = word.length / *length;
    }
    trawl_release(allocator, table);
    return TRAWL_OK;
}

/* The conjugates of u are the factors of uu that are as long as u. So search uu for v. */
static size_t find_in_square(trawl_word u, trawl_word v, const int32_t *table)
{
    uint64_t comparisons = 0;
    int32_t matched = 0;
    size_t read = 0;
    for (; (size_t)matched < v.length; read++) {
        if (read == 2 * u.length)
            return TRAWL_NOWHERE;
        uint32_t letter = letter_at(u, read < u.length ? read : read - u.length);
        matched = step(v, table, matched, letter, &comparisons);
    }
    return read - v.length;
}

trawl_status trawl_word_conjugate(trawl_word u, trawl_word v, const trawl_allocator *allocator,
                                  size_t *shift)
{
    int32_t *table;
    trawl_status status = check_word(u, shift);
    if (status == TRAWL_OK)
        status = new_table(v, shift, allocator, &table);
    if (status != TRAWL_OK)
        return status;
    *shift = u.length == v.length ? find_in_square(u, v, table) : TRAWL_NOWHERE;
    trawl_release(allocator, table);
    return TRAWL_OK;
}

/* A prefix that occurs again is a border of the longer prefix that ends with that occurrence. */
trawl_status trawl_word_repeat(trawl_word word, const trawl_allocator *allocator, size_t *length)
{
    int32_t *table;
    trawl_status status = new_table(word, length, allocator, &table);
    if (status != TRAWL_OK)
        return status;
    *length = 0;
    for (size_t i = 1; i <= word.length; i++)
        *length = max_size(*length, table[i]);
    trawl_release(allocator, table);
    return TRAWL_OK;
}
