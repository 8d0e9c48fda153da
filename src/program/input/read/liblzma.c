/* lzma and lzip, which liblzma reads with no help. */
#include "input/read/liblzma.h"

codec_status liblzma_status(lzma_ret result, codec_status when_fine)
{
    switch (result) {
    case LZMA_OK:
    case LZMA_BUF_ERROR: /* only that there was nothing to do, twice in a row */
        return when_fine;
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

lzma_ret liblzma_run(lzma_stream *decoder, codec_buffers *buffers)
{
    decoder->next_in = buffers->in;
    decoder->avail_in = (size_t)(buffers->in_end - buffers->in);
    decoder->next_out = buffers->out;
    decoder->avail_out = (size_t)(buffers->out_end - buffers->out);
    lzma_ret result = lzma_code(decoder, LZMA_RUN);
    buffers->in = buffers->in_end - decoder->avail_in;
    buffers->out = decoder->next_out;
    return result;
}

static codec_status step(void *state, codec_buffers *buffers)
{
    lzma_ret result = liblzma_run(state, buffers);
    return result == LZMA_STREAM_END ? CODEC_END : liblzma_status(result, CODEC_MORE);
}

static void stop(void *state)
{
    lzma_end(state);
}

static codec_status start_lzma(void *state)
{
    return liblzma_status(lzma_alone_decoder(state, LIBLZMA_MOST_MEMORY), CODEC_MORE);
}

const codec lzma_codec = {
    .size = sizeof(lzma_stream), .start = start_lzma, .step = step, .stop = stop};

#ifdef HAVE_LZIP
static codec_status start_lzip(void *state)
{
    return liblzma_status(lzma_lzip_decoder(state, LIBLZMA_MOST_MEMORY, 0), CODEC_MORE);
}

const codec lzip_codec = {
    .size = sizeof(lzma_stream), .start = start_lzip, .step = step, .stop = stop};
#endif
