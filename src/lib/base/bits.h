/* Small tools for numbers and unaligned bytes. */
#ifndef TRAWL_BASE_BITS_H
#define TRAWL_BASE_BITS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define ALWAYS_INLINE inline __attribute__((always_inline))

static inline size_t min_size(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline size_t max_size(size_t a, size_t b)
{
    return a > b ? a : b;
}

static inline size_t power_of_two_from(size_t least)
{
    size_t power = 1;
    while (power < least)
        power *= 2;
    return power;
}

/* Loads put the first byte lowest on every processor. */
static inline uint32_t load32(const uint8_t *bytes)
{
    uint32_t word;
    memcpy(&word, bytes, sizeof word);
    return __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? __builtin_bswap32(word) : word;
}

static inline uint64_t load64(const uint8_t *bytes)
{
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? __builtin_bswap64(word) : word;
}

/* The lowest `count` bits, for a count from 0 to 64. */
static inline uint64_t low_bits(size_t count)
{
    return count >= 64 ? UINT64_MAX : (UINT64_C(1) << count) - 1;
}

/* The place of the lowest bit of a word that is not 0. */
static inline unsigned lowest_bit(uint64_t word)
{
    return (unsigned)__builtin_ctzll(word);
}

/* Where the processor may lack the instruction, the builtin is a slow call into the runtime. */
static inline unsigned count_bits(uint64_t word)
{
#if defined(__POPCNT__) || defined(__aarch64__)
    return (unsigned)__builtin_popcountll(word);
#else
    word -= word >> 1 & 0x5555555555555555U;
    word = (word & 0x3333333333333333U) + (word >> 2 & 0x3333333333333333U);
    return (unsigned)(((word + (word >> 4)) & 0x0f0f0f0f0f0f0f0fU) * 0x0101010101010101U >> 56);
#endif
}

/* Eight bytes, with their ASCII capitals made small. */
static inline uint64_t lower_word(uint64_t word)
{
    const uint64_t ones = 0x0101010101010101U, low = word & 0x7f * ones;
    return word |
           ((low + (0x80 - 'A') * ones) & ~(low + (0x7f - 'Z') * ones) & ~word & 0x80 * ones) >> 2;
}

/* Both may be read up to a multiple of eight bytes. */
static inline bool is_same_text(const uint8_t *one, const uint8_t *other, size_t length,
                                bool ignore_case)
{
    enum { WORTH_A_CALL = 48 };
    if (!ignore_case && length >= WORTH_A_CALL)
        return memcmp(one, other, length) == 0;
    for (size_t at = 0; at < length; at += 8) {
        uint64_t first = load64(one + at), second = load64(other + at);
        uint64_t differences =
            ignore_case ? lower_word(first) ^ lower_word(second) : first ^ second;
        if (differences & low_bits(8 * (length - at)))
            return false;
    }
    return true;
}

#define GOLDEN_FACTOR UINT64_C(0x9e3779b97f4a7c15)

/* A step of a hash: both halves of the product. */
static inline uint64_t mix_words(uint64_t one, uint64_t other)
{
    __extension__ unsigned __int128 product = (unsigned __int128)one * other;
    return (uint64_t)product ^ (uint64_t)(product >> 64);
}

/* Maps the top half of a hash onto [0, count). */
static inline size_t slot_of(uint64_t hash, size_t count)
{
    return (size_t)((hash >> 32) * count >> 32);
}

#endif
