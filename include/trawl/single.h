/* The classic searches for one pattern, and the same repeated over a list. They are here to be
 * studied and measured: a dictionary (dict.h) is faster, even for one pattern.
 *
 * Below, m is the length of the pattern and n that of the text. Both are any bytes. */
#ifndef TRAWL_SINGLE_H
#define TRAWL_SINGLE_H

#include <trawl/word.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Every method gives the same matches. A comparison tests a byte of the text against one of the
 * pattern; the bounds are for a text that is not empty. */
typedef enum {
    /* Tries each window, left to right. At most m(n - m + 1) comparisons. */
    TRAWL_METHOD_NAIVE,
    /* Morris-Pratt: after a mismatch, falls back along the border table. At most 2n - 1. */
    TRAWL_METHOD_MP,
    /* Knuth-Morris-Pratt: the same along the strict table, and never more comparisons. */
    TRAWL_METHOD_KMP,
    /* KMP's fallback automaton, completed into a table: one look-up for each byte, which counts as
     * a comparison. The table stops at 64 MiB, and states beyond it fall back as in KMP. */
    TRAWL_METHOD_AUTOMATON,
    /* Duels on the witness table thin out the windows, and one pass checks the rest. At most 4n. */
    TRAWL_METHOD_DUEL
} trawl_method;

/* Lower-case names, such as "kmp"; NULL for a value outside the enumeration. */
TRAWL_API const char *trawl_method_name(trawl_method method);

/* A pattern, prepared for one method. It is immutable, so any number of threads may share one. */
typedef struct trawl_single trawl_single;

/* Takes time and memory linear in m, and keeps no pointer to the pattern. An empty one is
 * TRAWL_EMPTY_PATTERN, and one longer than TRAWL_MAX_WORD_LENGTH is TRAWL_TOO_LARGE. */
TRAWL_API trawl_status trawl_single_build(trawl_pattern pattern, trawl_method method,
                                          const trawl_allocator *allocator, trawl_single **out);

/* All the bytes that it holds. */
TRAWL_API size_t trawl_single_memory(const trawl_single *single);

/* NULL is allowed. */
TRAWL_API void trawl_single_free(trawl_single *single);

/* The next three calls take a whole text. Only duels allocate, in proportion to m. */

/* Reports every occurrence, overlaps included, in order and as pattern 0. Gives TRAWL_STOPPED if
 * `on_match` returned false. */
TRAWL_API trawl_status trawl_single_search(const trawl_single *single, const void *text,
                                           size_t length, trawl_match_fn *on_match, void *context);

/* The start of the first occurrence, or TRAWL_NOWHERE. The search ends there. */
TRAWL_API trawl_status trawl_single_first(const trawl_single *single, const void *text,
                                          size_t length, size_t *start);

/* The number of comparisons that trawl_single_search makes. They are counted in a search of their
 * own, so that no other call pays for a counter. */
TRAWL_API trawl_status trawl_single_comparisons(const trawl_single *single, const void *text,
                                                size_t length, uint64_t *comparisons);

/* All that MP, KMP and the automaton remember of a text. Both are 0 at its start. */
typedef struct {
    uint64_t offset; /* the bytes so far */
    size_t state;    /* the length of the longest prefix of the pattern that they end with */
} trawl_cursor;

/* Searches the next piece of a text, reports all that ends in it, and moves the cursor past it;
 * after TRAWL_STOPPED, only past the last match reported. Feeding single bytes therefore shows each
 * transition of the complete automaton. The naive search and duels look back at the text, and are
 * TRAWL_UNSUPPORTED. */
TRAWL_API trawl_status trawl_single_feed(const trawl_single *single, trawl_cursor *cursor,
                                         const void *text, size_t length, trawl_match_fn *on_match,
                                         void *context);

/* Where a state, from 0 to m, falls back to after a mismatch. TRAWL_NOWHERE means that the byte is
 * given up; it is also the answer for a state out of range, or a method with no fallbacks. */
TRAWL_API size_t trawl_single_fallback(const trawl_single *single, size_t state);

/* Reports every occurrence of one word in another, with positions in letters. The empty word occurs
 * at each position from 0 to n. Both words must have one width, and a wide letter counts as four
 * bytes against the pattern's limit. */
TRAWL_API trawl_status trawl_word_search(trawl_word pattern, trawl_word text, trawl_method method,
                                         const trawl_allocator *allocator, trawl_match_fn *on_match,
                                         void *context);

/* One search for each pattern of a list, over a text that comes in pieces. It reports just what a
 * dictionary's stream does with TRAWL_ALL, in the same order, but in time n for each pattern.
 * It allocates only when it is opened, and belongs to one thread at a time. */
typedef struct trawl_repeated trawl_repeated;

/* Takes any method but duels, which are TRAWL_UNSUPPORTED, and fewer than 2^32 patterns. No
 * patterns is valid. Keeps no pointer to them. */
TRAWL_API trawl_status trawl_repeated_open(const trawl_pattern *patterns, size_t count,
                                           trawl_method method, const trawl_allocator *allocator,
                                           trawl_match_fn *on_match, void *context,
                                           trawl_repeated **out);

/* Searches the next piece, of any length, and reports all that ends in it. Once `on_match` has
 * returned false it is called no more, and feeds give TRAWL_STOPPED, until the text is finished. */
TRAWL_API trawl_status trawl_repeated_feed(trawl_repeated *repeated, const void *text,
                                           size_t length);

/* Ends the text. The next feed starts another, at offset 0. */
TRAWL_API trawl_status trawl_repeated_finish(trawl_repeated *repeated);

/* All the bytes that it holds. */
TRAWL_API size_t trawl_repeated_memory(const trawl_repeated *repeated);

/* NULL is allowed. */
TRAWL_API void trawl_repeated_free(trawl_repeated *repeated);

#ifdef __cplusplus
}
#endif
#endif
