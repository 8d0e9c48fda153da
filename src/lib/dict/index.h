/* The index: the patterns of a large list that need no fallbacks.
 *
 * A fallback spares the scan from reading any byte twice. But if a pattern is short, and few others
 * share its key, comparing it at a start takes constant time anyway. Such a pattern stays as plain
 * bytes, and a hash of its key leads to it. Any that would break those bounds is refused, and goes
 * in the tree. So no list and no text can make a lookup slow.
 *
 * A key is a whole token, if the boundary makes every match one. Otherwise it is the first bytes at
 * any start that a filter lets through, as many as the filter's second stage says. The hash is part
 * of the saved form. */
#ifndef TRAWL_DICT_INDEX_H
#define TRAWL_DICT_INDEX_H

#include "dict/filter.h"
#include "dict/texts.h"

enum {
    LONGEST_INDEXED = 255,
    MOST_SHARING = 8, /* patterns that one key may lead to */
    LONGEST_RUN = 128 /* slots that a lookup may read; half are free, so chance never fills them */
};

/* Where a scan looks for keys. Only the last two go together. */
enum { KEYS_ANYWHERE = 1, KEYS_WORDS = 2, KEYS_NAMES = 4, KEYS_DIGESTS = 8 };

typedef struct {
    uint8_t keys; /* 0 if there is no index */
    uint8_t fold; /* 0x20 ignores ASCII case */
    uint8_t shortest, longest;
    uint32_t word_count; /* of the Bloom filter */
    uint32_t slot_count; /* in which a run can start; LONGEST_RUN more follow */
} index_shape;

typedef struct {
    index_shape shape;
    const uint64_t *words; /* a Bloom filter of the keys, which is small enough to stay cached */
    const uint32_t *slots; /* 0, or a pattern's number plus 1, under some bits of its key's hash */
    filter starts;         /* for KEYS_ANYWHERE: a sample, with no third stage */
    byte_set alphabet;     /* and the bytes of the patterns, up to its least_length */
} pattern_index;

/* Reads up to a multiple of 32 bytes. Keys of up to that length take no branch. */
static ALWAYS_INLINE uint64_t index_hash(const index_shape *shape, const uint8_t *key,
                                         size_t length)
{
    static const uint64_t halves[8] = {UINT64_MAX, UINT64_MAX, UINT64_MAX, UINT64_MAX};
    const uint64_t fold = shape->fold * 0x0101010101010101U;
    uint64_t hash = length * GOLDEN_FACTOR;
    for (;; key += 32, length -= 32) {
        const uint8_t *kept = (const uint8_t *)halves + 32 - min_size(length, 32);
        uint64_t words[4];
        for (size_t i = 0; i < 4; i++)
            words[i] = (load64(key + 8 * i) | fold) & load64(kept + 8 * i);
        hash = mix_words(words[0] ^ 0xa0761d6478bd642fU, words[1] ^ hash) +
               mix_words(words[2] ^ 0xe7037ed1a0b428dbU, words[3] ^ 0x8ebc6af09c88c6e3U);
        if (length <= 32)
            return mix_words(hash, GOLDEN_FACTOR);
    }
}

static inline size_t word_place(const index_shape *shape, uint64_t hash)
{
    return slot_of(hash, shape->word_count);
}

static inline uint64_t word_bits(uint64_t hash)
{
    const uint64_t one = 1;
    return one << hash % 64 | one << (hash >> 6) % 64 | one << (hash >> 12) % 64;
}

static inline size_t run_start(const index_shape *shape, uint64_t hash)
{
    return slot_of(hash, shape->slot_count);
}

/* The bits of a slot that hold a number, in a dictionary of so many texts. */
static inline uint32_t number_mask(uint32_t count)
{
    return UINT32_MAX >> __builtin_clz(count | 1);
}

static inline uint32_t slot_tag(uint64_t hash, uint32_t mask)
{
    return (uint32_t)hash & ~mask;
}

static inline size_t index_memory(const pattern_index *index)
{
    const index_shape *shape = &index->shape;
    return shape->keys ? shape->word_count * sizeof(uint64_t) +
                             ((size_t)shape->slot_count + LONGEST_RUN) * sizeof(uint32_t) +
                             filter_memory(&index->starts.shape)
                       : 0;
}

/* The patterns that the plan offers to the index. */
typedef struct {
    uint8_t keys;
    filter_share share; /* all have lengths within its bounds; its patterns are for KEYS_ANYWHERE */
    uint8_t *offered;   /* a byte for each text; building clears it for those that are refused */
    trawl_pattern *spellings; /* the share's patterns, if the plan made them from indicators */
} index_plan;

/* Returns false for want of memory. Free the index either way. */
bool trawl_index_build(pattern_index *index, const index_plan *plan, const pattern_texts *texts,
                       const trawl_allocator *allocator);
void trawl_index_free(pattern_index *index, const trawl_allocator *allocator);

bool trawl_index_is_valid(const pattern_index *index, const pattern_texts *texts);

#endif
