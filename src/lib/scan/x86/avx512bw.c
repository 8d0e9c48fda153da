/* For processors with AVX-512 but no VBMI: Skylake and Cascade Lake. */
#include "scan/x86/avx512.h"

#include "scan/halves.h"

/* A shuffle of bytes stays within each quarter of the vector, so words are moved there first. */
static inline word_vector gather_words(const uint8_t *text, byte_vector order)
{
    const word_vector quarters = {0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3};
    const word_vector within = {0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3};
    __m512i words = _mm512_permutexvar_epi32((__m512i)(quarters * order[4] + within),
                                             (__m512i)load_bytes(text));
    return (word_vector)_mm512_shuffle_epi8(
        words, _mm512_permutexvar_epi32((__m512i)within, (__m512i)order));
}

#include "scan/kernels_body.h"

const scan_kernels trawl_avx512bw_kernels = {KERNELS};
