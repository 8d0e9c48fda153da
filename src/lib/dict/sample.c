/* The first stage for thousands to millions of patterns: a Bloom filter of their first grams. */
#include "dict/filter.h"

enum {
    SPARSE_LIMIT = 1 << 19, /* bytes: half of a core's second-level cache */
    MOST_CHAINED = 5000,
    CHAIN_BYTES_EACH = 48,
    CHAIN_LEAST_SIZE = 1 << 14,
    LEAST_SIZE = 1 << 12,
    LARGEST_SIZE = 1 << 30
};

void trawl_survey_letters(filter_share *share)
{
    enum { FEW = 5, SURVEYED_BYTES = 32 };
    bool seen[256] = {false}, bases = true;
    size_t letters = 0, surveyed = 0;
    for (size_t i = 0; i < share->list_count; i += share->list_count / SURVEYED_PATTERNS + 1) {
        const uint8_t *bytes = share->patterns[i].bytes;
        for (size_t at = 0; at < min_size(share->patterns[i].length, SURVEYED_BYTES); at++) {
            letters += !seen[bytes[at]];
            seen[bytes[at]] = true;
            bases &= strchr("acgtun", bytes[at] | 0x20) != NULL;
            surveyed++;
        }
    }
    share->few_letters = letters <= FEW && letters < surveyed;
    share->bases = share->few_letters && bases;
}

/* Whether so many grams are only a small part of those likely in a text. Each base of DNA says two
 * bits. The first bytes of other text say more, and each further one a little over two. */
static bool are_rare(size_t grams, size_t width, bool bases, bool indexed)
{
    enum { SPARE_BITS = 5, INDEXED_SPARE_BITS = 2, FIRST_BITS = 7 };
    size_t wanted =
        64 - (size_t)__builtin_clzll(grams) + (indexed ? INDEXED_SPARE_BITS : SPARE_BITS);
    return width >= LEAST_GRAM && (bases ? 2 * width : FIRST_BITS + 9 * width / 4) >= wanted;
}

/* Where a Bloom filter would have the longest stride, that is quicker. */
bool trawl_sample_is_chained(const filter_share *share)
{
    return trawl_sample_stride(share) < LONGEST_STRIDE && !share->few_letters &&
           share->count <= MOST_CHAINED && share->shortest >= CHAIN_WIDTH + CHAIN_STRIDE - 1;
}

static void shape_chain(filter_shape *shape, const filter_share *share)
{
    shape->chained = true;
    shape->stride = CHAIN_STRIDE;
    shape->width = CHAIN_WIDTH;
    size_t size = power_of_two_from(share->count * CHAIN_BYTES_EACH);
    shape->table_size = (uint32_t)min_size(max_size(size, CHAIN_LEAST_SIZE), CHAIN_MOST_SIZE);
}

static size_t width_at(const filter_share *share, size_t stride)
{
    return min_size(share->shortest + 1 - stride, LONGEST_GRAM);
}

/* Each step up in stride saves probes, but shortens the grams and adds to their number. */
size_t trawl_sample_stride(const filter_share *share)
{
    size_t stride = LONGEST_STRIDE;
    while (stride > 1 && !are_rare(share->count * stride, width_at(share, stride),
                                   share->few_letters, share->indexed))
        stride--;
    return stride;
}

void trawl_sample_shape(filter_shape *shape, const filter_share *share)
{
    size_t stride = trawl_sample_stride(share), width = width_at(share, stride);
    if (trawl_sample_is_chained(share)) {
        shape_chain(shape, share);
        return;
    }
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

static size_t chain_slot(const filter_shape *shape, const uint8_t *gram)
{
    uint32_t word = load32(gram) | (uint32_t)fold_word(shape);
    return (uint16_t)CHAIN_HASH(word & 0xffff, word >> 16) >> chain_shift(shape);
}

static void fill_chain(const filter_shape *shape, trawl_pattern pattern, uint8_t *table)
{
    for (size_t offset = 0; offset < CHAIN_STRIDE; offset++) {
        const uint8_t *gram = (const uint8_t *)pattern.bytes + offset;
        size_t further = min_size((pattern.length - offset - CHAIN_WIDTH) / CHAIN_STRIDE, 2);
        unsigned half = offset ? 0 : 4;
        table[chain_slot(shape, gram)] |= (further ? CHAIN_FIRST : CHAIN_ALONE) << half;
        if (further)
            table[chain_slot(shape, gram + further * CHAIN_STRIDE)] |=
                (further == 1 ? CHAIN_NEXT : CHAIN_BEYOND) << half;
    }
}

/* A large table is seldom in the cache, so the hashes are made a batch ahead. */
static void fill_bloom(const filter_shape *shape, const filter_share *share, uint32_t *words)
{
    enum { BATCH = 64 };
    unsigned shift = gram_shift(shape);
    for (size_t i = 0; i < share->list_count;) {
        uint32_t hashes[BATCH + LONGEST_STRIDE];
        size_t count = 0;
        for (; count < BATCH && i < share->list_count; i++)
            for (size_t offset = 0; in_share(share, i) && offset < shape->stride; offset++) {
                hashes[count] =
                    gram_hash(shape, (const uint8_t *)share->patterns[i].bytes + offset);
                __builtin_prefetch(words + (hashes[count++] >> shift), 1);
            }
        for (const uint32_t *hash = hashes; hash < hashes + count; hash++)
            words[*hash >> shift] |= GRAM_BITS(UINT32_C(1), GRAM_REMIX(*hash));
    }
}

void trawl_sample_fill(const filter_shape *shape, const filter_share *share, void *table)
{
    if (!shape->chained)
        fill_bloom(shape, share, table);
    for (size_t i = 0; shape->chained && i < share->list_count; i++)
        if (in_share(share, i))
            fill_chain(shape, share->patterns[i], table);
}
