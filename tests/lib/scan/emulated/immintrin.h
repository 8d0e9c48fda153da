/* Stands in for the compiler's header, so that the AVX-512 kernels run on any processor. */
#ifndef TESTS_LIB_SCAN_EMULATED_IMMINTRIN_H
#define TESTS_LIB_SCAN_EMULATED_IMMINTRIN_H

#define SIMDE_NO_NATIVE
#define SIMDE_ENABLE_NATIVE_ALIASES
#include <simde/x86/avx512.h>

/* NOLINTBEGIN(bugprone-reserved-identifier): the names are those of the header that it replaces */
#define __mmask16 simde__mmask16

/* SIMDe 0.7 lacks these two. */
static inline __m512i compress_bytes(uint64_t kept, __m512i bytes)
{
    uint8_t from[64], to[64] = {0};
    _mm512_storeu_si512(from, bytes);
    for (size_t i = 0, count = 0; i < 64; i++)
        if (kept >> i & 1)
            to[count++] = from[i];
    return _mm512_loadu_si512(to);
}

static inline __m512i widen_bytes(__m256i bytes)
{
    uint8_t from[32];
    uint16_t to[32];
    _mm256_storeu_si256(from, bytes);
    for (size_t i = 0; i < 32; i++)
        to[i] = from[i];
    return _mm512_loadu_si512(to);
}

#undef _mm512_maskz_compress_epi8
#undef _mm512_cvtepu8_epi16
#define _mm512_maskz_compress_epi8 compress_bytes
#define _mm512_cvtepu8_epi16 widen_bytes
/* NOLINTEND(bugprone-reserved-identifier) */

#endif
