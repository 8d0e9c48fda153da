/* xz through liblzma. */
#include <lzma.h>

#include "input/read/codec.h"
#include "input/read/reader.h"

enum { ROOM_BESIDE_WINDOW = 1 << 20 }; /* liblzma's limit counts its tables too */

static codec_status start(void *state)
{
    lzma_ret result = lzma_stream_decoder(state, READER_MAX_WINDOW + ROOM_BESIDE_WINDOW, 0);
    return result == LZMA_OK ? CODEC_MORE : CODEC_NO_MEMORY;
}

static codec_status step(void *state, codec_buffers *buffers)
{
    lzma_stream *stream = state;
    stream->next_in = buffers->in;
    stream->avail_in = (size_t)(buffers->in_end - buffers->in);
    stream->next_out = buffers->out;
    stream->avail_out = (size_t)(buffers->out_end - buffers->out);
    lzma_ret result = lzma_code(stream, LZMA_RUN);
    buffers->in = buffers->in_end - stream->avail_in;
    buffers->out = stream->next_out;
    switch (result) {
    case LZMA_OK:
    case LZMA_BUF_ERROR: /* only that there was nothing to do, twice in a row */
        return CODEC_MORE;
    case LZMA_STREAM_END:
        return CODEC_END;
    case LZMA_OPTIONS_ERROR:
        return CODEC_UNSUPPORTED;
    case LZMA_MEMLIMIT_ERROR:
        return CODEC_OVER_LIMIT;
    case LZMA_MEM_ERROR:
        return CODEC_NO_MEMORY;
    default:
        return CODEC_DAMAGED;
    }
}

static void stop(void *state)
{
    lzma_end(state);
}

const codec xz_codec = {sizeof(lzma_stream), start, step, stop};
