/* zstd through libzstd. */
#include <zstd.h>
#include <zstd_errors.h>

#include "input/read/codec.h"
#include "input/read/reader.h"

enum {
    MAGIC_LENGTH = 4,
    SKIPPABLE_HEADER = 8,
    BLOCK_HEADER = 3,
    CHECKSUM_LENGTH = 4,
    HAS_CHECKSUM = 0x04, /* bits of a frame's descriptor */
    SINGLE_SEGMENT = 0x20,
    ONE_BYTE_REPEATED = 1 /* a type of block */
};

typedef struct {
    ZSTD_DCtx *context;
    bool holds_output;
} zstd_state;

static codec_status start(void *state)
{
    zstd_state *zstd = state;
    zstd->holds_output = false;
    if (zstd->context) /* the end of one frame leaves it ready for the next */
        return CODEC_MORE;
    zstd->context = ZSTD_createDCtx();
    if (!zstd->context)
        return CODEC_NO_MEMORY;
    ZSTD_DCtx_setParameter(zstd->context, ZSTD_d_windowLogMax, __builtin_ctz(READER_MAX_WINDOW));
    return CODEC_MORE;
}

static codec_status status_of(size_t result)
{
    switch (ZSTD_getErrorCode(result)) {
    case ZSTD_error_no_error:
        return result == 0 ? CODEC_END : CODEC_MORE;
    case ZSTD_error_checksum_wrong:
        return CODEC_BAD_CHECKSUM;
    case ZSTD_error_dictionary_wrong:
        return CODEC_UNSUPPORTED;
    case ZSTD_error_frameParameter_windowTooLarge:
        return CODEC_OVER_LIMIT;
    case ZSTD_error_memory_allocation:
        return CODEC_NO_MEMORY;
    default:
        return CODEC_DAMAGED;
    }
}

/* A call that fails does not say how much it wrote first. So one call decodes a block and has no
 * room to write, and the next has no input, and writes. */
static codec_status step(void *state, codec_buffers *buffers)
{
    zstd_state *zstd = state;
    ZSTD_inBuffer in = {buffers->in, 0, 0};
    ZSTD_outBuffer out = {buffers->out, 0, 0};
    if (zstd->holds_output) {
        out.size = (size_t)(buffers->out_end - buffers->out);
        size_t result = ZSTD_decompressStream(zstd->context, &out, &in);
        buffers->out += out.pos;
        zstd->holds_output = out.pos == out.size;
        if (out.pos > 0 || status_of(result) != CODEC_MORE)
            return status_of(result);
    }
    if (buffers->in == buffers->in_end) /* too many calls with nothing to do are an error */
        return CODEC_MORE;
    in.size = (size_t)(buffers->in_end - buffers->in);
    out.size = 0;
    codec_status status = status_of(ZSTD_decompressStream(zstd->context, &out, &in));
    buffers->in += in.pos;
    zstd->holds_output = true;
    /* It keeps a frame's last byte back until all is written, and so may seem not to have moved. */
    return status == CODEC_MORE && in.pos == 0 ? step(state, buffers) : status;
}

static void stop(void *state)
{
    ZSTD_freeDCtx(((zstd_state *)state)->context);
}

/* RFC 8878, 3.1.1.1: the descriptor says which fields follow it. */
static size_t header_length(unsigned descriptor)
{
    static const uint8_t dictionary_lengths[] = {0, 1, 2, 4}, size_lengths[] = {0, 2, 4, 8};
    size_t size_length = size_lengths[descriptor >> 6];
    bool has_window = !(descriptor & SINGLE_SEGMENT);
    return MAGIC_LENGTH + 1 + dictionary_lengths[descriptor & 3] + size_length +
           (has_window || size_length == 0);
}

/* Each frame is a piece. It does not state its length, but its blocks state theirs. */
static codec_piece measure(const void *state, const uint8_t *bytes, size_t length)
{
    (void)state;
    if (length < SKIPPABLE_HEADER)
        return (codec_piece){.packed = SKIPPABLE_HEADER};
    uint64_t magic = little_endian(bytes, MAGIC_LENGTH);
    if ((magic & ZSTD_MAGIC_SKIPPABLE_MASK) == ZSTD_MAGIC_SKIPPABLE_START)
        return (codec_piece){.packed = SKIPPABLE_HEADER + little_endian(bytes + MAGIC_LENGTH, 4)};
    if (magic != ZSTD_MAGICNUMBER)
        return (codec_piece){0};

    codec_piece frame = {.packed = header_length(bytes[MAGIC_LENGTH])};
    bool last = false;
    while (!last && frame.packed + BLOCK_HEADER <= length) {
        uint64_t header = little_endian(bytes + frame.packed, BLOCK_HEADER);
        last = header & 1;
        frame.packed += BLOCK_HEADER + ((header >> 1 & 3) == ONE_BYTE_REPEATED ? 1 : header >> 3);
        frame.plain += ZSTD_BLOCKSIZE_MAX;
    }
    frame.packed += !last ? BLOCK_HEADER : bytes[MAGIC_LENGTH] & HAS_CHECKSUM ? CHECKSUM_LENGTH : 0;
    unsigned long long stated = ZSTD_getFrameContentSize(bytes, length);
    if (stated < ZSTD_CONTENTSIZE_ERROR)
        frame.plain = stated;
    return frame;
}

const codec zstd_codec = {
    .size = sizeof(zstd_state), .start = start, .step = step, .stop = stop, .measure = measure};
