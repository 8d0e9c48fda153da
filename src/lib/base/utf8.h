/* UTF-8 letters, and what Unicode says of them. Nothing here depends on the locale. */
#ifndef TRAWL_BASE_UTF8_H
#define TRAWL_BASE_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { UTF8_LONGEST = 4 };

static inline bool is_continuation(uint8_t byte)
{
    return (byte & 0xc0) == 0x80;
}

/* The length of the sequence that a byte begins, or 1 if it can begin no longer one. */
static inline size_t utf8_length(uint8_t lead)
{
    return lead < 0xc2 || lead > 0xf4 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

static inline bool is_ascii_digit(uint32_t letter)
{
    return letter - '0' < 10;
}

static inline bool is_ascii_letter(uint32_t letter)
{
    return (letter | 0x20) - 'a' < 26;
}

static inline bool is_hex_digit(uint32_t letter)
{
    return is_ascii_digit(letter) || (letter | 0x20) - 'a' < 6;
}

static inline unsigned hex_value(uint8_t digit)
{
    return (digit & 15U) + 9U * (digit >> 6);
}

static inline bool is_ascii_alphanumeric(uint32_t letter)
{
    return is_ascii_letter(letter) || is_ascii_digit(letter);
}

/* Whether it can be part of a label of a domain's name. */
static inline bool is_ascii_label(uint32_t letter)
{
    const uint64_t low = 0x03ff200000000000U, high = 0x07fffffe87fffffeU;
    return letter < 128 && (letter < 64 ? low : high) >> letter % 64 & 1;
}

static inline uint8_t ascii_lower(uint8_t byte)
{
    return is_ascii_letter(byte) ? byte | 0x20 : byte;
}

/* Reads the letter at the start of `length` bytes, of which there is at least one. Returns its
 * length, or 0 if the bytes are cut short or are not UTF-8. */
static inline size_t utf8_decode(const uint8_t *bytes, size_t length, uint32_t *letter)
{
    size_t wanted = utf8_length(bytes[0]);
    *letter = bytes[0];
    if (wanted == 1 || wanted > length)
        return bytes[0] < 0x80;
    *letter &= 0x7fU >> wanted;
    for (size_t i = 1; i < wanted; i++) {
        if (!is_continuation(bytes[i]))
            return 0;
        *letter = *letter << 6 | (bytes[i] & 0x3fU);
    }
    if (wanted == 3 && (*letter < 0x800 || *letter - 0xd800 < 0x800))
        return 0;
    return wanted == 4 && *letter - 0x10000 >= 0x100000 ? 0 : wanted;
}

/* Whether a code point is a letter, a mark on one, or a digit: categories L, M, Nd and Nl. */
bool trawl_is_word_letter(uint32_t letter);

/* The one form that stands for all the cases of a letter that are as long as it is in UTF-8. */
uint32_t trawl_fold_letter(uint32_t letter);

#endif
