/* The patterns as plain bytes, end to end. A dictionary keeps them when its tree lacks some. */
#ifndef TRAWL_DICT_TEXTS_H
#define TRAWL_DICT_TEXTS_H

#include "indicator/spellings.h"

enum { TEXTS_PADDING = 32 }; /* a hash reads this far past a key */

typedef struct {
    const uint8_t *bytes;
    const uint32_t *starts; /* one more than the count, or NULL if none are kept */
    uint32_t count;
    uint32_t size; /* of the bytes, without the padding */
} pattern_texts;

static inline trawl_pattern text_of(const pattern_texts *texts, uint32_t pattern)
{
    return (trawl_pattern){texts->bytes + texts->starts[pattern],
                           texts->starts[pattern + 1] - texts->starts[pattern]};
}

static inline size_t texts_memory(const pattern_texts *texts)
{
    return texts->starts
               ? (size_t)texts->size + TEXTS_PADDING + (texts->count + 1UL) * sizeof(uint32_t)
               : 0;
}

/* Copies the patterns, which have `total` bytes, and after them the further spellings. Free the
 * texts even when this fails. */
trawl_status trawl_texts_copy(pattern_texts *texts, const trawl_pattern *patterns, size_t count,
                              size_t total, const spelling_list *further,
                              const trawl_allocator *allocator);
void trawl_texts_free(pattern_texts *texts, const trawl_allocator *allocator);

bool trawl_texts_are_valid(const pattern_texts *texts);

#endif
