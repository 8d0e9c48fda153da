#include "encode.h"

#include <string.h>

#include "system/libc.h"

enum { BLOCK = 8 }; /* letters, which as 16 bits each fill a vector of any processor */

typedef uint32_t wide_block __attribute__((vector_size(4 * BLOCK)));
typedef uint16_t short_block __attribute__((vector_size(2 * BLOCK)));

static uint8_t *put_letter(uint8_t *out, uint32_t letter)
{
    if (letter < 0x80) {
        *out++ = (uint8_t)letter;
        return out;
    }
    if (letter < 0x800) {
        *out++ = 0xc0 | letter >> 6;
    } else {
        if (letter < 0x10000) {
            *out++ = 0xe0 | letter >> 12;
        } else {
            *out++ = 0xf0 | letter >> 18;
            *out++ = 0x80 | (letter >> 12 & 0x3f);
        }
        *out++ = 0x80 | (letter >> 6 & 0x3f);
    }
    *out++ = 0x80 | (letter & 0x3f);
    return out;
}

/* For letters below U+0800. Each is written as a whole word, over which the next one goes. */
static uint8_t *put_short_letters(uint8_t *out, short_block letters)
{
    short_block is_long = (short_block)(letters > 0x7f), lengths = 1 + (is_long & 1);
    short_block first = (is_long & (0xc0 | letters >> 6)) | (~is_long & letters);
    short_block second = 0x80 | (letters & 0x3f);
    short_block pairs = first | second << 8;
    for (size_t i = 0; i < BLOCK; out += lengths[i++])
        memcpy(out, &(uint32_t){little_endian_32(pairs[i])}, sizeof(uint32_t));
    return out;
}

size_t encode_in_place(uint32_t *letters, size_t count)
{
    uint8_t *start = (uint8_t *)letters, *out = start;
    size_t at = 0;
    for (; at + BLOCK <= count; at += BLOCK) {
        uint64_t twos[BLOCK / 2];
        memcpy(twos, letters + at, sizeof twos);
        if ((twos[0] | twos[1] | twos[2] | twos[3]) & ~UINT64_C(0x7ff000007ff)) {
            for (size_t i = 0; i < BLOCK; i++)
                out = put_letter(out, letters[at + i]);
        } else {
            wide_block block;
            memcpy(&block, letters + at, sizeof block);
            out = put_short_letters(out, __builtin_convertvector(block, short_block));
        }
    }
    for (; at < count; at++)
        out = put_letter(out, letters[at]);
    return (size_t)(out - start);
}
