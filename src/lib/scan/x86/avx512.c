/* For processors with VBMI and VBMI2: Ice Lake, Zen 4 and later. */
#include "scan/x86/avx512.h"

/* A shuffle reaches 128 entries, so it looks a whole byte up at once. */
typedef struct {
    __m512i low, high;
} lookup;

static inline lookup load_lookup(const bucket_table *table)
{
    return (lookup){(__m512i)load_bytes(table->whole), (__m512i)load_bytes(table->whole + 64)};
}

static inline byte_vector look_up(lookup table, byte_vector bytes)
{
    return (byte_vector)_mm512_permutex2var_epi8(table.low, (__m512i)bytes, table.high);
}

static inline byte_vector look_up_low(lookup table, byte_vector bytes)
{
    return look_up(table, bytes);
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
