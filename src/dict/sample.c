/* The first stage for thousands to millions of patterns: a Bloom filter of their first grams. */

#include "dict/sieve.h"

enum {
    SURVEYED_PATTERNS = 1024,
    SPARSE_LIMIT = 1 << 19, /* bytes: half of a core's second-level cache */
    LEAST_SIZE = 1 << 12,
    LARGEST_SIZE = 1 << 30
};

/* About how much a byte of these patterns says, in half bits: little for DNA, more for prose. */
static size_t half_bits_per_byte(const sieve_share *share)
{
    bool seen[256] = {false};
    size_t letters = 0, step = share->list_count / SURVEYED_PATTERNS + 1;
    for (size_t i = 0; i < share->list_count; i += step) {
        const uint8_t *bytes = share->patterns[i].bytes;
        for (size_t at = 0; at < min_size(share->patterns[i].length, SIEVE_SPAN); at++) {
            letters += !seen[bytes[at]];
            seen[bytes[at]] = true;
        }
    }
    return letters <= 5 ? 4 : letters <= 12 ? 6 : 8;
}

static size_t bit_length(size_t number)
{
    return 64 - (size_t)__builtin_clzll(number);
}

/* Each step up in stride saves probes, but shortens the grams and adds to their number. Take the
 * longest at which the patterns still hold only a small part of all likely grams. */
void trawl_sample_shape(sieve_shape *shape, const sieve_share *share)
{
    enum { SPARE_BITS = 5 };
    size_t half_bits = half_bits_per_byte(share), stride = LONGEST_STRIDE, width = 0;
    for (; stride > 0; stride--) {
        width = min_size(share->shortest + 1 - stride, LONGEST_GRAM);
        size_t wanted = bit_length(share->count * stride) + SPARE_BITS;
        if (stride == 1 || (width >= LEAST_GRAM && width * half_bits >= 2 * wanted))
            break;
    }
    shape->stride = (uint8_t)stride;
    shape->width = (uint8_t)width;

    /* Two words for each gram pass one probe in 300 by chance; half a word, one in 50. */
    size_t grams = share->count * stride, size = LEAST_SIZE;
    while (size < LARGEST_SIZE && size < grams * (size < SPARSE_LIMIT ? 8 : 2))
        size *= 2;
    shape->table_size = (uint32_t)size;
}

static uint32_t gram_hash(const sieve_shape *shape, const uint8_t *gram)
{
    uint32_t hash = 0;
    for (size_t word = 0; 4 * word < shape->width; word++)
        hash += (load32(gram + gram_word_offset(shape->width, word)) | (uint32_t)fold_word(shape)) *
                gram_factor(word);
    return hash;
}

void trawl_sample_fill(const sieve_shape *shape, const sieve_share *share, uint32_t *words)
{
    unsigned shift = gram_shift(shape);
    for (size_t i = 0; i < share->list_count; i++)
        for (size_t offset = 0; in_share(share, i) && offset < shape->stride; offset++) {
            uint32_t hash = gram_hash(shape, (const uint8_t *)share->patterns[i].bytes + offset);
            words[hash >> shift] |= GRAM_BITS(UINT32_C(1), GRAM_REMIX(hash));
        }
}
