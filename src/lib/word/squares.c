/* Squares, by the method of Main and Lorentz. Cut the word in two: a square lies on the left, on
 * the right, or across the cut, and those across the cut can all be found in linear time. */
#include "base/memory.h"
#include "word/letters.h"
#include "word/prefixes.h"

typedef struct {
    trawl_word word, reversed;
    int32_t *ahead, *behind; /* room for a prefix table of either side of any cut */
    int32_t *across;         /* and for matching one side against the other */
    trawl_factor best;       /* starts at TRAWL_NOWHERE until a square is found */
} square_search;

/* Two positions are `half` apart, the first at `anchor`. They agree on `before` letters leftwards
 * and `after` letters rightwards. If that makes `half` in all, a square starts where they begin to
 * agree. */
static void consider(square_search *search, size_t anchor, size_t half, size_t before, size_t after)
{
    if (before + after < half)
        return;
    size_t start = anchor - before;
    if (start < search->best.start || (start == search->best.start && half < search->best.length))
        search->best = (trawl_factor){start, half};
}

/* The cut falls in one half of a square that crosses it, and so has a twin in the other half. */
static void search_across(square_search *search, size_t start, size_t cut, size_t end)
{
    size_t whole = search->word.length;
    trawl_word left = slice(search->word, start, cut);
    trawl_word right = slice(search->word, cut, end);
    trawl_word left_reversed = slice(search->reversed, whole - cut, whole - start);
    trawl_word right_reversed = slice(search->reversed, whole - end, whole - cut);
    trawl_fill_prefixes(right, search->ahead);
    trawl_fill_prefixes(left_reversed, search->behind);

    /* The twin is on the left. */
    trawl_match_prefixes(right, search->ahead, left, search->across);
    for (size_t half = 1; half <= left.length; half++)
        consider(search, cut - half, half, half < left.length ? search->behind[half] : 0,
                 search->across[left.length - half]);

    /* The twin is on the right. */
    trawl_match_prefixes(left_reversed, search->behind, right_reversed, search->across);
    for (size_t half = 1; half < right.length; half++)
        consider(search, cut, half, search->across[right.length - half], search->ahead[half]);
}

static void search_between(square_search *search, size_t start, size_t end)
{
    if (end - start < 2 || start > search->best.start)
        return;
    size_t cut = start + (end - start) / 2;
    search_between(search, start, cut);
    search_across(search, start, cut, end);
    search_between(search, cut, end);
}

trawl_status trawl_word_square(trawl_word word, const trawl_allocator *allocator,
                               trawl_factor *half)
{
    trawl_status status = check_word(word, half);
    if (status != TRAWL_OK)
        return status;
    size_t side = word.length / 2 + 1;
    uint32_t *reversed = trawl_allocate(allocator, word.length, sizeof *reversed);
    int32_t *tables = trawl_allocate(allocator, side, 3 * sizeof *tables);
    if (reversed && tables) {
        for (size_t i = 0; i < word.length; i++)
            reversed[i] = letter_at(word, word.length - 1 - i);
        square_search search = {.word = word,
                                .reversed = {reversed, word.length, true},
                                .ahead = tables,
                                .behind = tables + side,
                                .across = tables + 2 * side,
                                .best = {TRAWL_NOWHERE, 0}};
        search_between(&search, 0, word.length);
        *half = search.best.length > 0 ? search.best : (trawl_factor){0, 0};
    } else {
        status = TRAWL_NO_MEMORY;
    }
    trawl_release(allocator, reversed);
    trawl_release(allocator, tables);
    return status;
}

/* The word starts with a square when the prefix that starts again at `length` is that long. */
trawl_status trawl_word_square_prefix(trawl_word word, const trawl_allocator *allocator,
                                      trawl_factor *half)
{
    trawl_status status = check_word(word, half);
    if (status != TRAWL_OK)
        return status;
    int32_t *table = trawl_allocate(allocator, word.length, sizeof *table);
    if (!table)
        return TRAWL_NO_MEMORY;
    trawl_fill_prefixes(word, table);
    size_t length = 1;
    while (length < word.length && (size_t)table[length] < length)
        length++;
    *half = (trawl_factor){0, length < word.length ? length : 0};
    trawl_release(allocator, table);
    return TRAWL_OK;
}
