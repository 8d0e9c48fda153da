/* gzip through zlib. */
#include <zlib.h>

#include "input/read/bgzf.h"

enum { GZIP_WRAPPER = 16 }; /* added to the window's bits */

static codec_status start(void *state)
{
    z_stream *stream = state;
    int result =
        stream->state ? inflateReset(stream) : inflateInit2(stream, MAX_WBITS + GZIP_WRAPPER);
    return result == Z_OK ? CODEC_MORE : CODEC_NO_MEMORY;
}

static codec_status step(void *state, codec_buffers *buffers)
{
    z_stream *stream = state;
    stream->next_in = buffers->in;
    stream->avail_in = (uInt)(buffers->in_end - buffers->in);
    stream->next_out = buffers->out;
    stream->avail_out = (uInt)(buffers->out_end - buffers->out);
    int result = inflate(stream, Z_NO_FLUSH);
    buffers->in = stream->next_in;
    buffers->out = stream->next_out;
    switch (result) {
    case Z_OK:
    case Z_BUF_ERROR: /* only that there was nothing to do */
        return CODEC_MORE;
    case Z_STREAM_END:
        return CODEC_END;
    case Z_MEM_ERROR:
        return CODEC_NO_MEMORY;
    default:
        return CODEC_DAMAGED;
    }
}

static void stop(void *state)
{
    inflateEnd(state);
}

const codec gzip_codec = {
    .size = sizeof(z_stream), .start = start, .step = step, .stop = stop, .measure = bgzf_measure};
