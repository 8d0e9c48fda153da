#include "input/read/bgzf.h"

#include <string.h>

enum { EXTRA_LENGTH_AT = 10, EXTRA_AT = 12, FIELD_HEADER = 4, EMPTY_DATA = 2, TRAILER = 8 };
enum { MOST_PLAIN = 1 << 16 };

/* The member's length, from the field named BC among those from EXTRA_AT to `end`, or 0. */
static size_t stated_length(const uint8_t *bytes, size_t end)
{
    for (size_t at = EXTRA_AT; at + FIELD_HEADER + 2 <= end;
         at += FIELD_HEADER + little_endian(bytes + at + 2, 2)) {
        if (memcmp(bytes + at, "BC\2\0", FIELD_HEADER) == 0)
            return little_endian(bytes + at + FIELD_HEADER, 2) + 1;
    }
    return 0;
}

codec_piece bgzf_measure(const void *state, const uint8_t *bytes, size_t length)
{
    (void)state;
    if (length < EXTRA_AT)
        return (codec_piece){.packed = EXTRA_AT};
    if (memcmp(bytes, "\x1f\x8b\x08\x04", 4) != 0)
        return (codec_piece){0};
    size_t header = EXTRA_AT + little_endian(bytes + EXTRA_LENGTH_AT, 2);
    if (length < header)
        return (codec_piece){.packed = header};
    codec_piece member = {.packed = stated_length(bytes, header)};
    if (member.packed <= header + EMPTY_DATA + TRAILER)
        return (codec_piece){0};
    if (member.packed <= length)
        member.plain = little_endian(bytes + member.packed - 4, 4);
    return member.plain <= MOST_PLAIN ? member : (codec_piece){0};
}
