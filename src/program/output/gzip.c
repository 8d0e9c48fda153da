#include "output/gzip.h"

#include <stdlib.h>

enum { MEMBER_BYTES = 1 << 20 };

#ifdef HAVE_ISAL
#include <isa-l/igzip_lib.h>

/* Returns the member's length, or 0 for lack of memory. */
static size_t pack(const uint8_t *bytes, size_t length, uint8_t *member, size_t room)
{
    struct isal_zstream *stream = malloc(sizeof *stream + ISAL_DEF_LVL1_DEFAULT);
    if (!stream)
        return 0;
    isal_deflate_stateless_init(stream);
    stream->level = 1;
    stream->level_buf = (uint8_t *)(stream + 1);
    stream->level_buf_size = ISAL_DEF_LVL1_DEFAULT;
    stream->gzip_flag = IGZIP_GZIP;
    stream->end_of_stream = 1;
    stream->next_in = (uint8_t *)bytes;
    stream->avail_in = (uint32_t)length;
    stream->next_out = member;
    stream->avail_out = (uint32_t)room;
    size_t packed = isal_deflate_stateless(stream) == COMP_OK ? stream->total_out : 0;
    free(stream);
    return packed;
}

#else
#include <zlib.h>

enum { GZIP_WINDOW_BITS = 16 + MAX_WBITS, USUAL_MEMORY_LEVEL = 8 };

static size_t pack(const uint8_t *bytes, size_t length, uint8_t *member, size_t room)
{
    z_stream stream = {
        .next_in = (uint8_t *)bytes, .avail_in = (uInt)length, .avail_out = (uInt)room};
    stream.next_out = member;
    if (deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, GZIP_WINDOW_BITS, USUAL_MEMORY_LEVEL,
                     Z_DEFAULT_STRATEGY) != Z_OK)
        return 0;
    size_t packed = deflate(&stream, Z_FINISH) == Z_STREAM_END ? stream.total_out : 0;
    deflateEnd(&stream);
    return packed;
}
#endif

void gzip_add(buffer *out, const void *bytes, size_t length)
{
    for (size_t at = 0; at < length && !out->failed; at += MEMBER_BYTES) {
        size_t taken = length - at < MEMBER_BYTES ? length - at : MEMBER_BYTES;
        size_t room = taken + taken / 8 + 1024; /* past the worst case of both libraries */
        uint8_t *member = (uint8_t *)buffer_room(out, room);
        size_t packed = member ? pack((const uint8_t *)bytes + at, taken, member, room) : 0;
        out->length += packed;
        out->failed |= packed == 0;
    }
}
