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
    __asm__("" : "+k"(equal));
    return equal;
}

/* A shuffle reaches 128 entries, so a byte shares one only with itself plus 128. */
typedef struct {
    __m512i low, high;
} lookup;

static inline lookup load_lookup(const bucket_table *table)
{
    return (lookup){(__m512i)(load_bytes(table->whole) | load_bytes(table->whole + 128)),
                    (__m512i)(load_bytes(table->whole + 64) | load_bytes(table->whole + 192))};
}

static inline byte_vector look_up(lookup table, byte_vector bytes)
{
    return (byte_vector)_mm512_permutex2var_epi8(table.low, (__m512i)bytes, table.high);
}

static inline word_vector gather_words(const uint8_t *text, byte_vector order)
{
    return (word_vector)_mm512_permutexvar_epi8((__m512i)order, (__m512i)load_bytes(text));
}

#define HAS_LIST_WORD
static inline void list_word(uint64_t bits, size_t base, uint16_t *places)
{
    __m512i listed = _mm512_maskz_compress_epi8(bits, (__m512i)gather_order(4));
    __m512i bases = _mm512_set1_epi16((short)base);
    __m512i first = _mm512_cvtepu8_epi16(_mm512_castsi512_si256(listed));
    _mm512_storeu_si512(places, _mm512_add_epi16(first, bases));
    if (count_bits(bits) > 32) {
        __m512i second = _mm512_cvtepu8_epi16(_mm512_extracti64x4_epi64(listed, 1));
        _mm512_storeu_si512(places + 32, _mm512_add_epi16(second, bases));
    }
}

#include "scan/kernels_body.h"

const scan_kernels trawl_avx512_kernels = {KERNELS};
