/* Single words: borders, periods, squares, palindromes, distances and common parts.
 *
 * Below, n and m are the lengths of words, and positions count from 0. A prefix, suffix or factor
 * is a run of adjacent letters; a subsequence may skip some. No letter is special, and every call
 * takes the empty word.
 *
 * The caller supplies the slots for the answer; where no slots are asked for, NULL will do. A call
 * that takes an allocator uses it for working memory, linear in its words unless it says otherwise,
 * and has given all of it back when it returns. The other calls allocate nothing. After a failure
 * the slots hold nothing of use. */
#ifndef TRAWL_WORD_H
#define TRAWL_WORD_H

#include <trawl/base.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The most letters in a word, so that any position fits an int32_t. For distance, align, lcs and
 * common_factor it bounds all the words together, each with one letter added. Past it a call gives
 * TRAWL_TOO_LARGE before it reads a letter. */
#define TRAWL_MAX_WORD_LENGTH 1000000000U

/* Those four calls number the letters in a table, and give TRAWL_INVALID_LETTER above this one. */
#define TRAWL_MAX_LETTER 0x10ffffU

/* In place of a position, when there is none. */
#define TRAWL_NOWHERE SIZE_MAX

/* The caller's letters: bytes, or if `wide`, uint32_t values such as code points. Letters are equal
 * when their values are, so the words of one call may differ in width. */
typedef struct {
    const void *letters;
    size_t length;
    bool wide;
} trawl_word;

/* The letters [start, start + length) of a word. */
typedef struct {
    size_t start, length;
} trawl_factor;

/* Turns `size` bytes of UTF-8 into the letters of a wide word, in up to `size` slots. Bytes that
 * are not UTF-8 give TRAWL_INVALID_LETTER, and `length` is then the number of bytes before them. */
TRAWL_API trawl_status trawl_word_decode(const void *bytes, size_t size, uint32_t *letters,
                                         size_t *length);

/* Borders. A border is a proper prefix that is also a suffix. Each call takes time n. */

/* Writes the length of the longest border of each prefix: table[i] for the first i letters, and -1
 * for the empty prefix. Takes n + 1 slots. `comparisons`, unless NULL, gets the number of pairs of
 * letters that were compared: at most 2n - 3, for n >= 2. */
TRAWL_API trawl_status trawl_word_border_table(trawl_word word, int32_t *table,
                                               uint64_t *comparisons);

/* The same, but of the borders that are not followed by letter i, which in a search has just
 * failed; -1 if there is none. No letter follows the whole word, so table[n] is its longest border.
 */
TRAWL_API trawl_status trawl_word_strict_table(trawl_word word, int32_t *table);

/* The lengths of all borders, longest first and so ending in 0, in up to n slots. The empty word
 * has no proper prefix, and so no border. */
TRAWL_API trawl_status trawl_word_borders(trawl_word word, const trawl_allocator *allocator,
                                          int32_t *lengths, size_t *count);

/* Each p from 1 to n such that letters i and i + p are always equal, ascending, in up to n slots.
 */
TRAWL_API trawl_status trawl_word_periods(trawl_word word, const trawl_allocator *allocator,
                                          int32_t *periods, size_t *count);

/* The word is `exponent` copies of its first `length` letters, and of no fewer letters. It is
 * primitive if the exponent is 1. For the empty word both are 0. */
TRAWL_API trawl_status trawl_word_root(trawl_word word, const trawl_allocator *allocator,
                                       size_t *length, size_t *exponent);

/* The least k such that v is u with its first k letters moved to the end, or TRAWL_NOWHERE. */
TRAWL_API trawl_status trawl_word_conjugate(trawl_word u, trawl_word v,
                                            const trawl_allocator *allocator, size_t *shift);

/* The length of the longest prefix that occurs again, overlapping itself or not; else 0. */
TRAWL_API trawl_status trawl_word_repeat(trawl_word word, const trawl_allocator *allocator,
                                         size_t *length);

/* Prefixes and squares. A square is a factor yy, with y not empty. */

/* For each position, the length of the longest prefix that also starts there. n slots; time n. */
TRAWL_API trawl_status trawl_word_prefixes(trawl_word word, int32_t *table);

/* For each shift from 1 to n - 1, in table[shift - 1]: the first k, counting letters from 1, such
 * that letters k and k + shift differ, or 0 if the shift is a period. Takes n slots, of which the
 * last is for working; time n. */
TRAWL_API trawl_status trawl_word_witnesses(trawl_word word, int32_t *table);

/* The first y of the leftmost square, the shortest that starts there; or {0, 0}. Time n log n. */
TRAWL_API trawl_status trawl_word_square(trawl_word word, const trawl_allocator *allocator,
                                         trawl_factor *half);

/* The same among the squares that are prefixes. Time n. */
TRAWL_API trawl_status trawl_word_square_prefix(trawl_word word, const trawl_allocator *allocator,
                                                trawl_factor *half);

/* Palindromes. Each call takes time n. */

/* The lengths of the prefixes that are palindromes and not empty, ascending, in up to n slots. */
TRAWL_API trawl_status trawl_word_palindrome_prefixes(trawl_word word,
                                                      const trawl_allocator *allocator,
                                                      int32_t *lengths, size_t *count);

/* Half the length of the longest even palindrome around each gap between two letters: radii[i] for
 * the gap after letter i. Takes n - 1 slots, or none for the empty word. */
TRAWL_API trawl_status trawl_word_radii(trawl_word word, const trawl_allocator *allocator,
                                        int32_t *radii);

/* How far the longest odd palindrome around each letter reaches on either side of it: its length is
 * 2 * radii[i] + 1. Takes n slots. */
TRAWL_API trawl_status trawl_word_odd_radii(trawl_word word, const trawl_allocator *allocator,
                                            int32_t *radii);

/* The longest factor that is a palindrome, and of those the leftmost. */
TRAWL_API trawl_status trawl_word_longest_palindrome(trawl_word word,
                                                     const trawl_allocator *allocator,
                                                     trawl_factor *palindrome);

/* Several words. trawl_word_search, in single.h, finds one word in another. */

/* Whether u is a subsequence of v. Time m, the length of v. */
TRAWL_API trawl_status trawl_word_subsequence(trawl_word u, trawl_word v, bool *answer);

/* The fewest insertions and deletions of one letter that turn u into v. Time nm / 64 + n + m,
 * whatever the alphabet. */
TRAWL_API trawl_status trawl_word_distance(trawl_word u, trawl_word v,
                                           const trawl_allocator *allocator, size_t *distance);

/* One way to reach that distance, in a slot for each letter of u: the position in v at which the
 * letter is kept, or -1 if it is deleted. The rest of v is inserted. Takes about twice the time. */
TRAWL_API trawl_status trawl_word_align(trawl_word u, trawl_word v,
                                        const trawl_allocator *allocator, int32_t *partners);

/* With three words or more, the longest common subsequence is NP-hard. The search tries to extend
 * common subsequences, at a cost of one step for each word and each letter that all the words hold,
 * and gives TRAWL_TOO_LARGE when it has used this many. It extends fewer than 2^s, where s is the
 * length of the shortest word, and takes up to 32 bytes for each step. */
#define TRAWL_MAX_LCS_STEPS 30000000U

/* A longest common subsequence of one word or more, as ascending positions in the first, with a
 * slot for each letter of that word. For two words it costs what trawl_word_align does. */
TRAWL_API trawl_status trawl_word_lcs(const trawl_word *words, size_t count,
                                      const trawl_allocator *allocator, int32_t *positions,
                                      size_t *length);

/* The longest factor of the first word that is a factor of all, and of those the leftmost. Takes
 * one word or more. Time linear in all their letters, whatever the alphabet. */
TRAWL_API trawl_status trawl_word_common_factor(const trawl_word *words, size_t count,
                                                const trawl_allocator *allocator,
                                                trawl_factor *factor);

#ifdef __cplusplus
}
#endif
#endif
