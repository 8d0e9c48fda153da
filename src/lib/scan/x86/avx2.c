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

static inline byte_vector load_sixteen(const uint8_t *entries)
{
    return (byte_vector)_mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)entries));
}

static inline byte_vector shuffle_sixteen(byte_vector entries, byte_vector bytes)
{
    return (byte_vector)_mm256_shuffle_epi8((__m256i)entries, (__m256i)bytes);
}

#include "scan/halves.h"

/* A shuffle stays within each half of the vector, so each half is loaded from its own place. */
static inline word_vector gather_words(const uint8_t *text, byte_vector order)
{
    __m256i halves = _mm256_loadu2_m128i((const void *)(text + order[16]), (const void *)text);
    __m256i in_half = _mm256_permute2x128_si256((__m256i)order, (__m256i)order, 0);
    return (word_vector)_mm256_shuffle_epi8(halves, in_half);
}

#include "scan/kernels_body.h"

const scan_kernels trawl_avx2_kernels = {KERNELS};
