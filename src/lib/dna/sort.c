#include "dna/sort.h"

#include <stdbool.h>

enum {
    DIGIT_BITS = 9, /* three passes for a few hundred motifs */
    DIGITS = 1 << DIGIT_BITS,
    MOVES_A_KEY = 2,
    FREE_MOVES = 512 /* cheaper than one pass over the digits */
};

/* Sparse hits come nearly in order. Gives up, with the keys in some order, if these do not. */
static bool sort_by_insertion(uint64_t *keys, size_t count)
{
    size_t moves = 0;
    for (size_t i = 1; i < count; i++) {
        uint64_t key = keys[i];
        size_t at = i;
        for (; at > 0 && keys[at - 1] > key; at--)
            keys[at] = keys[at - 1];
        keys[at] = key;
        moves += i - at;
        if (moves > FREE_MOVES + MOVES_A_KEY * i)
            return false;
    }
    return true;
}

static void sort_by_digit(const uint64_t *keys, uint64_t *sorted, size_t count, unsigned shift)
{
    uint32_t places[DIGITS] = {0};
    for (size_t i = 0; i < count; i++)
        places[keys[i] >> shift & (DIGITS - 1)]++;
    uint32_t before = 0;
    for (size_t digit = 0; digit < DIGITS; digit++) {
        uint32_t own = places[digit];
        places[digit] = before;
        before += own;
    }
    for (size_t i = 0; i < count; i++)
        sorted[places[keys[i] >> shift & (DIGITS - 1)]++] = keys[i];
}

const uint64_t *trawl_sort_keys(uint64_t *keys, uint64_t *spare, size_t count, unsigned ignored)
{
    if (sort_by_insertion(keys, count))
        return keys;
    uint64_t used = 0;
    for (size_t i = 0; i < count; i++)
        used |= keys[i];
    for (unsigned shift = ignored; shift < 64 && used >> shift; shift += DIGIT_BITS) {
        uint64_t *sorted = spare;
        sort_by_digit(keys, sorted, count, shift);
        spare = keys;
        keys = sorted;
    }
    return keys;
}
