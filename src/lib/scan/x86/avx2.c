#include <immintrin.h>

#define VECTOR_SIZE 32
#include "scan/vector.h"

static inline uint64_t true_bytes(byte_vector truths)
{
    return (uint32_t)_mm256_movemask_epi8((__m256i)truths);
}

static inline uint64_t equal_words(word_vector a, word_vector b)
{
    return (uint32_t)_mm256_movemask_ps((__m256)(a == b));
}

/* A shuffle reaches 16 entries, so each half of a byte is looked up alone. */
typedef struct {
    __m256i low, high;
} lookup;

static inline lookup load_lookup(const bucket_table *table)
{
    return (lookup){_mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)table->halves.low)),
                    _mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)table->halves.high))};
}

static inline byte_vector look_up(lookup table, byte_vector bytes)
{
    return (byte_vector)(_mm256_shuffle_epi8(table.low, (__m256i)(bytes & 15)) &
                         _mm256_shuffle_epi8(table.high, (__m256i)(bytes >> 4)));
}

/* A shuffle stays within each half of the vector, so each half is loaded from its own place. */
static inline word_vector gather_words(const uint8_t *text, byte_vector order)
{
    __m256i halves = _mm256_loadu2_m128i((const void *)(text + order[16]), (const void *)text);
    __m256i in_half = _mm256_permute2x128_si256((__m256i)order, (__m256i)order, 0);
    return (word_vector)_mm256_shuffle_epi8(halves, in_half);
}

#include "scan/kernels_body.h"

const scan_kernels trawl_avx2_kernels = {KERNELS};
