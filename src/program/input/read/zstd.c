/* zstd through libzstd. */
#include <zstd.h>
#include <zstd_errors.h>

#include "input/read/codec.h"
#include "input/read/reader.h"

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

const codec zstd_codec = {sizeof(zstd_state), start, step, stop};
