/* gzip through ISA-L. isal_inflate misreads a header that comes in pieces, so the header
 * (RFC 1952) is skipped here, and ISA-L is left the data and the trailer. */
#include <isa-l/igzip_lib.h>
#include <string.h>

#include "input/read/bgzf.h"

enum {
    FIXED_LENGTH = 10,
    METHOD_AT = 2,
    FLAGS_AT = 3,
    DEFLATE = 8,
    HAS_CHECK = 2,
    HAS_EXTRA = 4,
    HAS_NAME = 8,
    HAS_COMMENT = 16,
    RESERVED = 0xe0
};

typedef struct {
    unsigned fixed;       /* bytes seen of the fixed part */
    unsigned parts;       /* the flags of the optional parts still to come */
    unsigned length_seen; /* bytes seen of the extra part's length */
    unsigned skipped;     /* bytes still to pass over */
} gzip_header;

typedef struct {
    gzip_header header;
    bool damaged;
    struct inflate_state inflater;
} gzip_state;

static bool header_is_whole(const gzip_header *header)
{
    return header->fixed == FIXED_LENGTH && header->parts == 0 && header->skipped == 0;
}

/* Returns false if no header can have this byte here. */
static bool take_header_byte(gzip_header *header, unsigned byte)
{
    if (header->fixed < FIXED_LENGTH) {
        unsigned place = header->fixed++;
        if (place == FLAGS_AT)
            header->parts = byte & (HAS_EXTRA | HAS_NAME | HAS_COMMENT | HAS_CHECK);
        return place == METHOD_AT ? byte == DEFLATE : place != FLAGS_AT || !(byte & RESERVED);
    }
    if (header->parts & HAS_EXTRA) {
        header->skipped |= byte << 8 * header->length_seen++;
        if (header->length_seen == 2)
            header->parts ^= HAS_EXTRA;
    } else if (header->skipped > 0) {
        header->skipped--;
    } else if (header->parts & (HAS_NAME | HAS_COMMENT)) {
        if (byte == 0)
            header->parts ^= header->parts & HAS_NAME ? HAS_NAME : HAS_COMMENT;
    } else { /* the first of the two bytes that check the header */
        header->parts = 0;
        header->skipped = 1;
    }
    return true;
}

static codec_status start(void *state)
{
    gzip_state *gzip = state;
    gzip->header = (gzip_header){0};
    /* At a bad copy ISA-L gives out bytes that it never wrote. They must not be earlier text. */
    size_t used = (size_t)gzip->inflater.total_out + ISAL_LOOK_AHEAD;
    size_t size = sizeof gzip->inflater.tmp_out_buffer;
    memset(gzip->inflater.tmp_out_buffer, 0, used < size ? used : size);
    isal_inflate_init(&gzip->inflater);
    gzip->inflater.crc_flag = ISAL_GZIP_NO_HDR_VER;
    return CODEC_MORE;
}

/* ISA-L decodes ahead into a buffer of its own, and leaves that unsent when it meets damage. */
static codec_status give_out_the_rest(struct inflate_state *inflater, codec_buffers *buffers)
{
    size_t held = (size_t)(inflater->tmp_out_valid - inflater->tmp_out_processed);
    size_t room = (size_t)(buffers->out_end - buffers->out);
    size_t count = held < room ? held : room;
    memcpy(buffers->out, inflater->tmp_out_buffer + inflater->tmp_out_processed, count);
    buffers->out += count;
    inflater->tmp_out_processed += (int32_t)count;
    return count < held ? CODEC_MORE : CODEC_DAMAGED;
}

static codec_status step(void *state, codec_buffers *buffers)
{
    gzip_state *gzip = state;
    struct inflate_state *inflater = &gzip->inflater;
    if (gzip->damaged)
        return give_out_the_rest(inflater, buffers);
    while (!header_is_whole(&gzip->header)) {
        if (buffers->in == buffers->in_end)
            return CODEC_MORE;
        if (!take_header_byte(&gzip->header, *buffers->in++))
            return CODEC_DAMAGED;
    }
    inflater->next_in = buffers->in;
    inflater->avail_in = (uint32_t)(buffers->in_end - buffers->in);
    inflater->next_out = buffers->out;
    inflater->avail_out = (uint32_t)(buffers->out_end - buffers->out);
    int result = isal_inflate(inflater);
    buffers->in = inflater->next_in;
    buffers->out = inflater->next_out;
    if (result == ISAL_INCORRECT_CHECKSUM)
        return CODEC_BAD_CHECKSUM;
    if (result < 0) {
        gzip->damaged = true;
        return give_out_the_rest(inflater, buffers);
    }
    return inflater->block_state == ISAL_BLOCK_FINISH ? CODEC_END : CODEC_MORE;
}

const codec gzip_codec = {
    .size = sizeof(gzip_state), .start = start, .step = step, .measure = bgzf_measure};
