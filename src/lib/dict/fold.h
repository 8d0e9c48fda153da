/* Case folding beyond ASCII. The forms of such a letter can differ in more than one byte, so byte
 * classes cannot join them, and the text is folded on its way to the automaton. Folding keeps
 * every length, and so every offset.
 *
 * The map holds only the letters that the patterns use. It is saved with the dictionary, which
 * therefore means the same under every later version of Unicode. */
#ifndef TRAWL_DICT_FOLD_H
#define TRAWL_DICT_FOLD_H

#include <trawl/base.h>

#include "base/utf8.h"

enum {
    CASED_LETTERS_END = 0x20000, /* no letter past the first two planes has a case */
    FOLD_PAGE_SIZE = 256,
    FOLD_INDEX_SIZE = CASED_LETTERS_END / FOLD_PAGE_SIZE
};

/* A letter's code point is folded by an exclusive or with
 * words[words[letter / FOLD_PAGE_SIZE] + letter % FOLD_PAGE_SIZE]. */
typedef struct {
    const uint32_t *words; /* the index, then the pages; NULL when there is nothing to fold */
    uint32_t word_count;
} fold_map;

/* Leaves the map empty if no pattern has a cased letter beyond ASCII, or if any is not UTF-8:
 * a piece of a letter could be lost when the text's letter was folded.
 * Returns false for want of memory. */
bool trawl_fold_build(fold_map *map, const trawl_pattern *patterns, size_t count,
                      const trawl_allocator *allocator);

/* Folds the letter that begins `length` bytes, if it is whole and beyond ASCII. The map is not
 * empty. */
static inline void fold_letter(const fold_map *map, uint8_t *bytes, size_t length)
{
    uint32_t letter;
    size_t size = utf8_decode(bytes, length, &letter);
    if (size < 2 || letter >= CASED_LETTERS_END)
        return;
    uint32_t change = map->words[map->words[letter / FOLD_PAGE_SIZE] + letter % FOLD_PAGE_SIZE];
    for (size_t i = 0; i < size; i++) /* each byte holds six bits */
        bytes[i] ^= change >> 6 * (size - 1 - i) & 0x3f;
}

/* The first letter from `letter` on that the map changes, or CASED_LETTERS_END. */
uint32_t trawl_next_change(const fold_map *map, uint32_t letter);

/* A copy with all case folded, ASCII's too, in one block: the list, and after it the bytes. NULL
 * for want of memory. */
trawl_pattern *trawl_fold_patterns(const fold_map *map, const trawl_pattern *patterns, size_t count,
                                   const trawl_allocator *allocator);

bool trawl_fold_is_valid(const fold_map *map);

#endif
