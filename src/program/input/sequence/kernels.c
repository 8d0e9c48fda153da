/* Each loop is written once, over blocks of 64 bytes. An instruction set supplies two comparisons,
 * which give a bit for each byte, and may supply a way to squeeze bytes out of a block. */
#include "input/sequence/kernels.h"

#include <string.h>

#if defined(__x86_64__)
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

#define GENERIC static inline __attribute__((always_inline))

enum { BLOCK = 64 };

typedef uint64_t compare_fn(const uint8_t *block, uint8_t byte);
/* Copies a block but for the bytes in `dropped`. May read and write two blocks' length. */
typedef void squeeze_fn(uint8_t *to, const uint8_t *block, uint64_t dropped);

static inline void squeeze_by_copies(uint8_t *to, const uint8_t *block, uint64_t dropped)
{
    memcpy(to, block, BLOCK);
    for (; dropped; dropped &= dropped - 1, to--) {
        unsigned at = (unsigned)__builtin_ctzll(dropped);
        memcpy(to + at, block + at + 1, BLOCK);
    }
}

GENERIC void unwrap(text_cursor *cursor, compare_fn *equal, compare_fn *at_most,
                    squeeze_fn *squeeze)
{
    const uint8_t *at = cursor->at, *end = cursor->end;
    uint8_t *bases = cursor->bases;
    uint64_t line = cursor->line;
    while (end - at >= 2 * BLOCK) {
        uint64_t line_ends = equal(at, '\n'), low = at_most(at, '@'), blanks = line_ends;
        if (low != line_ends)
            blanks |= equal(at, '\r') | equal(at, ' ') | equal(at, '\t');
        uint64_t stops = low & ~blanks;
        if (stops) {
            uint64_t before = (stops - 1) & ~stops;
            squeeze(bases, at, blanks & before);
            *cursor = (text_cursor){at + __builtin_ctzll(stops), end,
                                    bases + __builtin_popcountll(before & ~blanks),
                                    line + __builtin_popcountll(line_ends & before)};
            return;
        }
        squeeze(bases, at, blanks);
        at += BLOCK;
        bases += __builtin_popcountll(~blanks);
        line += __builtin_popcountll(line_ends);
    }
    for (; at < end && !is_sign(*at); at++) {
        *bases = *at;
        bases += !is_blank(*at);
        line += *at == '\n';
    }
    *cursor = (text_cursor){at, end, bases, line};
}

GENERIC const uint8_t *find_low(const uint8_t *at, const uint8_t *end, uint8_t limit,
                                compare_fn *at_most)
{
    for (; end - at >= BLOCK; at += BLOCK) {
        uint64_t low = at_most(at, limit);
        if (low)
            return at + __builtin_ctzll(low);
    }
    while (at != end && *at > limit)
        at++;
    return at;
}

/* NOLINTBEGIN(bugprone-macro-parentheses): attributes take none */
#define DEFINE_KERNELS(name, attributes, squeeze)                                                  \
    attributes static void unwrap_##name(text_cursor *cursor)                                      \
    {                                                                                              \
        unwrap(cursor, equal_##name, at_most_##name, squeeze);                                     \
    }                                                                                              \
    attributes static const uint8_t *find_low_##name(const uint8_t *at, const uint8_t *end,        \
                                                     uint8_t limit)                                \
    {                                                                                              \
        return find_low(at, end, limit, at_most_##name);                                           \
    }                                                                                              \
    static const sequence_kernels name = {unwrap_##name, find_low_##name}
/* NOLINTEND(bugprone-macro-parentheses) */

/* Eight bytes at a time: which are at most `limit` once `flipped` is taken out of each. */
static inline uint64_t compare_words(const uint8_t *block, uint8_t flipped, uint8_t limit)
{
    const uint64_t ones = 0x0101010101010101U;
    uint64_t bits = 0;
    for (size_t at = 0; at < BLOCK; at += 8) {
        uint64_t word;
        memcpy(&word, block + at, sizeof word);
        if (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__)
            word = __builtin_bswap64(word);
        word ^= ones * flipped;
        uint64_t above = word | ((word & ones * 0x7f) + ones * (0x7fU - limit));
        bits |= ((~above >> 7 & ones) * 0x0102040810204080U >> 56) << at;
    }
    return bits;
}

static inline uint64_t equal_portable(const uint8_t *block, uint8_t byte)
{
    return compare_words(block, byte, 0);
}

static inline uint64_t at_most_portable(const uint8_t *block, uint8_t byte)
{
    return compare_words(block, 0, byte);
}

DEFINE_KERNELS(portable, , squeeze_by_copies);

#if defined(__x86_64__)
#define AVX2 __attribute__((target("avx2,popcnt")))
#define AVX512 __attribute__((target("avx512bw,avx512vbmi2,popcnt")))

AVX2 static inline uint64_t equal_bits_avx2(const uint8_t *block, __m256i low, __m256i high)
{
    low = _mm256_cmpeq_epi8(low, _mm256_loadu_si256((const __m256i *)block));
    high = _mm256_cmpeq_epi8(high, _mm256_loadu_si256((const __m256i *)block + 1));
    return (uint32_t)_mm256_movemask_epi8(low) | (uint64_t)_mm256_movemask_epi8(high) << 32;
}

AVX2 static inline uint64_t equal_avx2(const uint8_t *block, uint8_t byte)
{
    return equal_bits_avx2(block, _mm256_set1_epi8((char)byte), _mm256_set1_epi8((char)byte));
}

AVX2 static inline uint64_t at_most_avx2(const uint8_t *block, uint8_t byte)
{
    __m256i limit = _mm256_set1_epi8((char)byte);
    return equal_bits_avx2(block,
                           _mm256_min_epu8(limit, _mm256_loadu_si256((const __m256i *)block)),
                           _mm256_min_epu8(limit, _mm256_loadu_si256((const __m256i *)block + 1)));
}

DEFINE_KERNELS(avx2, AVX2, squeeze_by_copies);

AVX512 static inline uint64_t equal_avx512(const uint8_t *block, uint8_t byte)
{
    return _mm512_cmpeq_epi8_mask(_mm512_loadu_si512(block), _mm512_set1_epi8((char)byte));
}

AVX512 static inline uint64_t at_most_avx512(const uint8_t *block, uint8_t byte)
{
    return _mm512_cmple_epu8_mask(_mm512_loadu_si512(block), _mm512_set1_epi8((char)byte));
}

AVX512 static inline void squeeze_avx512(uint8_t *to, const uint8_t *block, uint64_t dropped)
{
    _mm512_storeu_si512(to, _mm512_maskz_compress_epi8(~dropped, _mm512_loadu_si512(block)));
}

DEFINE_KERNELS(avx512, AVX512, squeeze_avx512);

#elif defined(__aarch64__)
/* The load deals the bytes out to four vectors; the shifts put their answers back in order. */
static inline uint64_t compare_neon(const uint8_t *block, uint8_t flipped, uint8_t limit)
{
    uint8x16x4_t dealt = vld4q_u8(block);
    for (size_t i = 0; i < 4; i++)
        dealt.val[i] = vcleq_u8(veorq_u8(dealt.val[i], vdupq_n_u8(flipped)), vdupq_n_u8(limit));
    uint8x16_t nibbles = vsriq_n_u8(vsriq_n_u8(dealt.val[3], dealt.val[2], 1),
                                    vsriq_n_u8(dealt.val[1], dealt.val[0], 1), 2);
    uint8x8_t bits = vshrn_n_u16(vreinterpretq_u16_u8(vsriq_n_u8(nibbles, nibbles, 4)), 4);
    return vget_lane_u64(vreinterpret_u64_u8(bits), 0);
}

static inline uint64_t equal_neon(const uint8_t *block, uint8_t byte)
{
    return compare_neon(block, byte, 0);
}

static inline uint64_t at_most_neon(const uint8_t *block, uint8_t byte)
{
    return compare_neon(block, 0, byte);
}

DEFINE_KERNELS(neon, , squeeze_by_copies);
#endif

const sequence_kernels *sequence_kernels_for(trawl_isa isa)
{
    static const struct {
        trawl_isa isa;
        const sequence_kernels *kernels;
    } best_first[] = {
#if defined(__x86_64__)
        {TRAWL_ISA_AVX512, &avx512},
        {TRAWL_ISA_AVX2, &avx2},
#elif defined(__aarch64__)
        {TRAWL_ISA_NEON, &neon},
#endif
        {TRAWL_ISA_PORTABLE, &portable},
    };
    size_t i = 0;
    while (
        best_first[i].isa != TRAWL_ISA_PORTABLE &&
        (isa == TRAWL_ISA_AUTO ? !trawl_isa_usable(best_first[i].isa) : best_first[i].isa != isa))
        i++;
    return best_first[i].kernels;
}
