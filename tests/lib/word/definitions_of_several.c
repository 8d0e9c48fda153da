/* The definitions that concern two words or more. */
#include "lib/word/definitions.h"

static size_t least_shift(trawl_word u, trawl_word v)
{
    size_t n = u.length;
    for (size_t k = 0; n == v.length && k <= n; k++)
        if (equal_factors(u, k, v, 0, n - k) && equal_factors(u, 0, v, n - k, k))
            return k;
    return TRAWL_NOWHERE;
}

/* The fewest insertions and deletions, for each pair of prefixes in turn. */
static size_t plain_distance(trawl_word u, trawl_word v)
{
    size_t width = v.length + 1;
    int32_t *table = new_slots((u.length + 1) * width), last = 0;
    for (size_t i = 0; i <= u.length; i++) {
        for (size_t j = 0; j <= v.length; j++) {
            last = (int32_t)(i + j);
            if (i > 0 && table[(i - 1) * width + j] + 1 < last)
                last = table[(i - 1) * width + j] + 1;
            if (j > 0 && table[i * width + j - 1] + 1 < last)
                last = table[i * width + j - 1] + 1;
            if (i > 0 && j > 0 && letter(u, i - 1) == letter(v, j - 1))
                last = table[(i - 1) * width + j - 1];
            table[i * width + j] = last;
        }
    }
    free(table);
    return (size_t)last;
}

static bool alignment_is_right(trawl_word u, trawl_word v, size_t common, int32_t *partners)
{
    bool right = trawl_word_align(u, v, NULL, partners) == TRAWL_OK;
    int32_t last = -1;
    for (size_t i = 0; right && i < u.length; i++) {
        if (partners[i] == -1)
            continue;
        right = partners[i] > last && (size_t)partners[i] < v.length &&
                letter(u, i) == letter(v, partners[i]);
        last = partners[i];
        common--;
    }
    return right && common == 0;
}

bool is_common_subsequence(const trawl_word *words, size_t count, const int32_t *positions,
                           size_t length)
{
    for (size_t i = 0; i < length; i++)
        if ((size_t)positions[i] >= words[0].length || (i > 0 && positions[i] <= positions[i - 1]))
            return false;
    for (size_t word = 1; word < count; word++) {
        size_t found = 0;
        for (size_t j = 0; j < words[word].length && found < length; j++)
            found += letter(words[word], j) == letter(words[0], positions[found]);
        if (found < length)
            return false;
    }
    return true;
}

static bool lcs_is_right(const trawl_word *words, size_t count, size_t wanted, int32_t *positions)
{
    size_t length;
    return trawl_word_lcs(words, count, NULL, positions, &length) == TRAWL_OK && length == wanted &&
           is_common_subsequence(words, count, positions, length);
}

const char *fault_in_pair(trawl_word u, trawl_word v)
{
    size_t wanted = plain_distance(u, v), common = (u.length + v.length - wanted) / 2;
    size_t shift, distance;
    bool inside;
    if (trawl_word_conjugate(u, v, NULL, &shift) != TRAWL_OK || shift != least_shift(u, v))
        return "conjugate";
    if (trawl_word_subsequence(u, v, &inside) != TRAWL_OK || inside != (common == u.length))
        return "subsequence";
    if (trawl_word_distance(u, v, NULL, &distance) != TRAWL_OK || distance != wanted)
        return "distance";
    trawl_word words[] = {u, v};
    int32_t *slots = new_slots(u.length);
    const char *fault = !alignment_is_right(u, v, common, slots) ? "align"
                        : !lcs_is_right(words, 2, common, slots) ? "lcs"
                                                                 : NULL;
    free(slots);
    return fault ? fault : fault_in_common_factor(words, 2);
}

static bool is_in_all(const trawl_word *words, size_t count, size_t start, size_t length)
{
    for (size_t word = 1; word < count; word++) {
        bool found = false;
        for (size_t j = 0; !found && j + length <= words[word].length; j++)
            found = equal_factors(words[0], start, words[word], j, length);
        if (!found)
            return false;
    }
    return true;
}

const char *fault_in_common_factor(const trawl_word *words, size_t count)
{
    trawl_factor found, best = {0, 0};
    for (size_t start = 0; start < words[0].length; start++)
        while (start + best.length < words[0].length &&
               is_in_all(words, count, start, best.length + 1))
            best = (trawl_factor){start, best.length + 1};
    bool right = trawl_word_common_factor(words, count, NULL, &found) == TRAWL_OK &&
                 found.start == best.start && found.length == best.length;
    return right ? NULL : "factor";
}

const char *fault_in_lcs(const trawl_word *words, size_t count)
{
    int32_t *positions = new_slots(words[0].length);
    size_t longest = 0;
    for (size_t chosen = 0; chosen >> words[0].length == 0; chosen++) {
        size_t length = 0;
        for (size_t i = 0; i < words[0].length; i++)
            if (chosen >> i & 1)
                positions[length++] = (int32_t)i;
        if (length > longest && is_common_subsequence(words, count, positions, length))
            longest = length;
    }
    bool right = lcs_is_right(words, count, longest, positions);
    free(positions);
    return right ? NULL : "lcs";
}
