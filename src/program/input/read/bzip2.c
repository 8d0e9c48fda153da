/* bzip2 through libbz2. */
#include <bzlib.h>

#include "input/read/codec.h"

static void stop(void *state)
{
    BZ2_bzDecompressEnd(state); /* harmless if it holds nothing */
}

static codec_status start(void *state)
{
    stop(state); /* the library has no reset */
    return BZ2_bzDecompressInit(state, 0, 0) == BZ_OK ? CODEC_MORE : CODEC_NO_MEMORY;
}

static codec_status step(void *state, codec_buffers *buffers)
{
    bz_stream *stream = state;
    stream->next_in = (char *)buffers->in;
    stream->avail_in = (unsigned)(buffers->in_end - buffers->in);
    stream->next_out = (char *)buffers->out;
    stream->avail_out = (unsigned)(buffers->out_end - buffers->out);
    int result = BZ2_bzDecompress(stream);
    buffers->in = (uint8_t *)stream->next_in;
    buffers->out = (uint8_t *)stream->next_out;
    if (result == BZ_OK)
        return CODEC_MORE;
    if (result == BZ_STREAM_END)
        return CODEC_END;
    return result == BZ_MEM_ERROR ? CODEC_NO_MEMORY : CODEC_DAMAGED;
}

const codec bzip2_codec = {.size = sizeof(bz_stream), .start = start, .step = step, .stop = stop};
