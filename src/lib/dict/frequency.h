/* A guess at how common each byte is in logs and prose. A bad guess costs time, never a match. */
#ifndef TRAWL_DICT_FREQUENCY_H
#define TRAWL_DICT_FREQUENCY_H

#include <string.h>

#include "base/utf8.h"

/* In parts of about a thousand. */
static inline unsigned byte_frequency(uint8_t byte)
{
    /* English letters, from a to z. Capitals are about a sixth as common. */
    static const uint8_t letters[26] = {44, 9,  20, 22, 66, 12, 11, 17, 40, 2, 5, 24, 15,
                                        39, 42, 15, 1,  39, 38, 48, 16, 6,  7, 2, 8,  1};
    if (is_ascii_letter(byte))
        return byte >= 'a' ? letters[byte - 'a'] + 1U : letters[byte - 'A'] / 6U + 1;
    if (byte == ' ')
        return 110;
    if (is_ascii_digit(byte) || byte == '\0')
        return 20;
    if (strchr(".,:-/_=\"\n", byte))
        return 12;
    if (byte >= 0x80) /* where there are any, a few lead bytes begin nearly every letter */
        return is_continuation(byte) ? 4 : 30;
    return byte < ' ' ? 1 : 3;
}

#endif
