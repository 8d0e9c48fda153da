/* Each word function beside its bare definition, worked out by trying everything. A call returns
 * the name of the first function that gave another answer, or NULL. */
#ifndef TESTS_WORD_DEFINITIONS_H
#define TESTS_WORD_DEFINITIONS_H

#include <stdlib.h>
#include <trawl/word.h>

const char *fault_in_word(trawl_word word);
const char *fault_in_pair(trawl_word u, trawl_word v);
const char *fault_in_common_factor(const trawl_word *words, size_t count);
/* Tries each subsequence of the first word, so that one must be short. */
const char *fault_in_lcs(const trawl_word *words, size_t count);

/* Whether the letters at these positions of the first word are a subsequence of every word. */
bool is_common_subsequence(const trawl_word *words, size_t count, const int32_t *positions,
                           size_t length);

static inline uint32_t letter(trawl_word word, size_t i)
{
    return word.wide ? ((const uint32_t *)word.letters)[i] : ((const uint8_t *)word.letters)[i];
}

/* Whether `length` letters of u from i are those of v from j. */
static inline bool equal_factors(trawl_word u, size_t i, trawl_word v, size_t j, size_t length)
{
    for (size_t k = 0; k < length; k++)
        if (letter(u, i + k) != letter(v, j + k))
            return false;
    return true;
}

/* Just the slots that a call asks for, so that a sanitizer sees any write beyond them. */
static inline int32_t *new_slots(size_t count)
{
    int32_t *slots = malloc(count > 0 ? count * sizeof *slots : 1);
    if (!slots)
        abort();
    return slots;
}

#endif
