/* A guess at how common each byte is in logs and prose. A bad guess costs time, never a match. */
#ifndef TRAWL_DICT_FREQUENCY_H
#define TRAWL_DICT_FREQUENCY_H

#include "base/utf8.h"

enum { FREQUENCY_SCALE = 12000 };

/* In parts of about FREQUENCY_SCALE. */
static inline unsigned byte_frequency(uint8_t byte)
{
    /* English letters, from a to z. Capitals are about a twentieth as common. */
    static const uint16_t letters[26] = {530, 110, 240, 260, 790, 140, 130, 210, 480,
                                         12,  50,  290, 180, 470, 500, 180, 8,   470,
                                         460, 570, 190, 70,  80,  18,  100, 7};
    if (is_ascii_letter(byte))
        return byte >= 'a' ? letters[byte - 'a'] : letters[byte - 'A'] / 20U + 1;
    if (is_ascii_digit(byte))
        return 150;
    if (byte >= 0x80) /* where there are any, a few lead bytes begin nearly every letter */
        return is_continuation(byte)                              ? 25
               : byte == 0xd0 || byte == 0xd1 || byte >> 4 == 0xe ? 40
                                                                  : 26;
    switch (byte) {
    case ' ':
        return 1300;
    case '.':
    case ',':
    case ':':
    case '-':
    case '/':
    case '_':
    case '=':
    case '"':
    case '\n':
        return 100;
    default:
        return byte < ' ' ? 2 : 8;
    }
}

static inline float byte_chance(uint8_t byte)
{
    return (float)byte_frequency(byte) / FREQUENCY_SCALE;
}

/* Of each value of a byte's low half, and then of its high half. */
typedef struct {
    float of[2][16];
} half_chances;

static inline half_chances chances_of_halves(void)
{
    half_chances common = {{{0}}};
    for (unsigned byte = 0; byte < 256; byte++) {
        common.of[0][byte % 16] += byte_chance((uint8_t)byte);
        common.of[1][byte / 16] += byte_chance((uint8_t)byte);
    }
    return common;
}

#endif
