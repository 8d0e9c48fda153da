/* The first stage for thousands to millions of patterns: a Bloom filter of their first grams. */
#include "dict/filter.h"

enum {
    SPARSE_LIMIT = 1 << 19, /* bytes: half of a core's second-level cache */
    LEAST_SIZE = 1 << 12,
    LARGEST_SIZE = 1 << 30
};

/* Whether so many grams are only a small part of those likely in a text. Each base of DNA says two
 * bits. The first bytes of other text say more, and each further one a little over two. */
static bool are_rare(size_t grams, size_t width, bool bases)
{
    enum { SPARE_BITS = 5, FIRST_BITS = 7 };
    size_t wanted = 64 - (size_t)__builtin_clzll(grams) + SPARE_BITS;
    return width >= LEAST_GRAM && (bases ? 2 * width : FIRST_BITS + 9 * width / 4) >= wanted;
}

/* Each step up in stride saves probes, but shortens the grams and adds to their number. */
void trawl_sample_shape(filter_shape *shape, const filter_share *share)
{
    size_t stride = LONGEST_STRIDE + 1, width;
    do
        width = min_size(share->shortest + 1 - --stride, LONGEST_GRAM);
    while (stride > 1 && !are_rare(share->count * stride, width, share->few_letters));
    shape->stride = (uint8_t)stride;
    shape->width = (uint8_t)width;
    shape->packed = share->bases && width > 8; /* with fewer words it saves nothing */

    /* Two words for each gram pass one probe in 1,000 by chance; half a word, one in 100. */
    size_t grams = share->count * stride, size = LEAST_SIZE;
    while (size < LARGEST_SIZE && size < grams * (size < SPARSE_LIMIT ? 8 : 2))
        size *= 2;
    shape->table_size = (uint32_t)size;
}

static uint32_t gram_hash(const filter_shape *shape, const uint8_t *gram)
{
    uint32_t hash = 0, packed = 0;
    for (size_t i = 0; 4 * i < shape->width; i++) {
        uint32_t word = load32(gram + gram_word_offset(shape->width, i));
        hash += (word | (uint32_t)fold_word(shape)) * gram_factor(i);
        packed |= PACKED_BASES(word, i);
    }
    return shape->packed ? packed * gram_factor(0) : hash;
}

void trawl_sample_fill(const filter_shape *shape, const filter_share *share, uint32_t *words)
{
    unsigned shift = gram_shift(shape);
    for (size_t i = 0; i < share->list_count; i++)
        for (size_t offset = 0; in_share(share, i) && offset < shape->stride; offset++) {
            uint32_t hash = gram_hash(shape, (const uint8_t *)share->patterns[i].bytes + offset);
            words[hash >> shift] |= GRAM_BITS(UINT32_C(1), GRAM_REMIX(hash));
        }
}
