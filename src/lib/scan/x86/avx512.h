/* What every processor with AVX-512 BW has. */
#ifndef TRAWL_SCAN_X86_AVX512_H
#define TRAWL_SCAN_X86_AVX512_H

#include <immintrin.h>

#define VECTOR_SIZE 64
#include "scan/vector.h"

static inline uint64_t true_bytes(byte_vector truths)
{
    return _mm512_movepi8_mask((__m512i)truths);
}

/* gcc 12 merges the comparison with the widening of its mask. If it then spills the result, it
 * stores 16 bits and loads 64. The empty statement keeps the two steps apart. */
static inline uint64_t equal_words(word_vector a, word_vector b)
{
    __mmask16 equal = _mm512_cmpeq_epi32_mask((__m512i)a, (__m512i)b);
#ifdef __AVX512F__ /* it is not where the tests emulate these */
    __asm__("" : "+k"(equal));
#endif
    return equal;
}

static inline byte_vector load_sixteen(const uint8_t *entries)
{
    return (byte_vector)_mm512_broadcast_i32x4(_mm_loadu_si128((const void *)entries));
}

static inline byte_vector shuffle_sixteen(byte_vector entries, byte_vector bytes)
{
    return (byte_vector)_mm512_shuffle_epi8((__m512i)entries, (__m512i)bytes);
}

#endif
