#include "input/read/bgzf.h"

#include "input/read/format.h"

enum { LENGTH_AT = 16, HEADER = 18, TRAILER = 8, MOST_PLAIN = 1 << 16 };

codec_piece bgzf_measure(const void *state, const uint8_t *bytes, size_t length)
{
    (void)state;
    if (length < HEADER)
        return (codec_piece){.packed = HEADER};
    codec_piece member = {.packed = little_endian(bytes + LENGTH_AT, 2) + 1};
    if (format_detect(bytes, HEADER, true)->family != FAMILY_BGZF ||
        member.packed < HEADER + TRAILER)
        return (codec_piece){0};
    if (member.packed <= length)
        member.plain = little_endian(bytes + member.packed - 4, 4);
    return member.plain <= MOST_PLAIN ? member : (codec_piece){0};
}
