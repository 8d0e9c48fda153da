/* xz through liblzma. A stream is taken apart here, into its header, blocks, index and footer, so
 * that any of its blocks can be left to another thread. */
#include <stdlib.h>
#include <string.h>

#include "input/read/liblzma.h"

typedef struct {
    enum { IN_STREAM_HEADER, IN_BLOCK_HEADER, IN_BLOCK, IN_INDEX, IN_FOOTER } place;
    bool past_first_block;
    lzma_stream_flags flags;
    lzma_index_hash *index; /* of the blocks so far, which the stream's own must agree with */
    lzma_stream decoder;
    lzma_block block; /* the decoder keeps its address */
    size_t held;
    uint8_t header[LZMA_BLOCK_HEADER_SIZE_MAX];
} xz_state;

static codec_status start(void *state)
{
    xz_state *xz = state;
    xz->place = IN_STREAM_HEADER;
    xz->past_first_block = false;
    xz->index = lzma_index_hash_init(xz->index, NULL);
    return xz->index ? CODEC_MORE : CODEC_NO_MEMORY;
}

/* Collects a header or footer. Returns whether it is whole. */
static bool gather(xz_state *xz, codec_buffers *buffers, size_t length)
{
    size_t offered = (size_t)(buffers->in_end - buffers->in);
    size_t count = length - xz->held < offered ? length - xz->held : offered;
    memcpy(xz->header + xz->held, buffers->in, count);
    buffers->in += count;
    xz->held = (xz->held + count) % length;
    return xz->held == 0;
}

/* Fills in `block`, and readies `decoder` for it unless that is NULL. */
static lzma_ret open_block(lzma_block *block, lzma_check check, const uint8_t *header,
                           lzma_stream *decoder)
{
    lzma_filter filters[LZMA_FILTERS_MAX + 1];
    *block = (lzma_block){.header_size = lzma_block_header_size_decode(header[0]),
                          .check = check,
                          .filters = filters};
    lzma_ret result = lzma_block_header_decode(block, NULL, header);
    if (result == LZMA_OK) {
        uint64_t memory = lzma_raw_decoder_memusage(filters);
        if (memory > LIBLZMA_MOST_MEMORY)
            result = memory == UINT64_MAX ? LZMA_OPTIONS_ERROR : LZMA_MEMLIMIT_ERROR;
        else if (decoder)
            result = lzma_block_decoder(decoder, block);
        for (const lzma_filter *filter = filters; filter->id != LZMA_VLI_UNKNOWN; filter++)
            free(filter->options);
    }
    block->filters = NULL;
    return result;
}

static codec_status read_block_header(xz_state *xz, codec_buffers *buffers)
{
    uint8_t first = xz->held > 0 ? xz->header[0] : *buffers->in;
    if (!gather(xz, buffers, lzma_block_header_size_decode(first)))
        return CODEC_MORE;
    xz->place = IN_BLOCK;
    return liblzma_status(open_block(&xz->block, xz->flags.check, xz->header, &xz->decoder),
                          CODEC_MORE);
}

static codec_status end_block(xz_state *xz, uint64_t unpadded, uint64_t plain)
{
    xz->place = IN_BLOCK_HEADER;
    xz->past_first_block = true;
    return liblzma_status(lzma_index_hash_append(xz->index, unpadded, plain), CODEC_BETWEEN);
}

static codec_status read_block(xz_state *xz, codec_buffers *buffers)
{
    lzma_ret result = liblzma_run(&xz->decoder, buffers);
    if (result != LZMA_STREAM_END)
        return liblzma_status(result, CODEC_MORE);
    return end_block(xz, lzma_block_unpadded_size(&xz->block), xz->block.uncompressed_size);
}

static codec_status read_index(xz_state *xz, codec_buffers *buffers)
{
    size_t used = 0, offered = (size_t)(buffers->in_end - buffers->in);
    lzma_ret result = lzma_index_hash_decode(xz->index, buffers->in, &used, offered);
    buffers->in += used;
    xz->place = result == LZMA_STREAM_END ? IN_FOOTER : IN_INDEX;
    return result == LZMA_STREAM_END ? CODEC_MORE : liblzma_status(result, CODEC_MORE);
}

static codec_status check_footer(const xz_state *xz)
{
    lzma_stream_flags footer;
    lzma_ret result = lzma_stream_footer_decode(&footer, xz->header);
    if (result != LZMA_OK)
        return liblzma_status(result, CODEC_END);
    if (footer.backward_size != lzma_index_hash_size(xz->index))
        return CODEC_DAMAGED;
    return liblzma_status(lzma_stream_flags_compare(&xz->flags, &footer), CODEC_END);
}

static codec_status step(void *state, codec_buffers *buffers)
{
    xz_state *xz = state;
    if (xz->place == IN_BLOCK)
        return read_block(xz, buffers);
    if (buffers->in == buffers->in_end)
        return CODEC_MORE;
    if (xz->place == IN_BLOCK_HEADER && (xz->held > 0 || *buffers->in != 0))
        return read_block_header(xz, buffers);
    if (xz->place == IN_BLOCK_HEADER || xz->place == IN_INDEX) /* which begins with a zero */
        return read_index(xz, buffers);
    if (!gather(xz, buffers, LZMA_STREAM_HEADER_SIZE))
        return CODEC_MORE;
    if (xz->place == IN_FOOTER)
        return check_footer(xz);
    xz->place = IN_BLOCK_HEADER;
    return liblzma_status(lzma_stream_header_decode(&xz->flags, xz->header), CODEC_BETWEEN);
}

static void stop(void *state)
{
    xz_state *xz = state;
    lzma_end(&xz->decoder);
    lzma_index_hash_end(xz->index, NULL);
}

/* Adds the LZMA2 chunks that follow the piece so far, and the zero that ends them. Each begins with
 * a control byte and its sizes, less one. */
static void add_chunks(codec_piece *piece, const uint8_t *bytes, size_t length)
{
    enum { COMPRESSED = 0x80, HAS_PROPERTIES = 0xc0, SIZE_BITS = 0x1f, SIZES_END = 5 };
    while (piece->packed + SIZES_END <= length && bytes[piece->packed] != 0) {
        const uint8_t *chunk = bytes + piece->packed;
        unsigned plain = (chunk[1] << 8 | chunk[2]) + 1U, packed = (chunk[3] << 8 | chunk[4]) + 1U;
        if (chunk[0] < COMPRESSED) {
            piece->packed += 3 + plain;
        } else {
            piece->packed += SIZES_END + (chunk[0] >= HAS_PROPERTIES) + packed;
            plain += (unsigned)(chunk[0] & SIZE_BITS) << 16;
        }
        piece->plain += plain;
    }
    piece->packed += piece->packed + SIZES_END <= length ? 1 : SIZES_END;
}

/* Each block is a piece. Those written by several threads state their sizes. One that does not is
 * most often the only one, so such blocks are measured only once there has been another. */
static codec_piece measure(const void *state, const uint8_t *bytes, size_t length)
{
    const xz_state *xz = state;
    codec_piece piece = {.packed = length > 0 ? lzma_block_header_size_decode(bytes[0]) : 1,
                         .check = xz->flags.check};
    if (piece.packed > length)
        return piece;
    lzma_block block;
    if (bytes[0] == 0 || open_block(&block, xz->flags.check, bytes, NULL) != LZMA_OK)
        return (codec_piece){0};
    if (block.compressed_size != LZMA_VLI_UNKNOWN && block.uncompressed_size != LZMA_VLI_UNKNOWN) {
        piece.packed += block.compressed_size;
        piece.plain = block.uncompressed_size;
    } else if (xz->past_first_block) {
        add_chunks(&piece, bytes, length);
    } else {
        return (codec_piece){0};
    }
    piece.padding = (unsigned)(-piece.packed % 4);
    piece.packed += piece.padding + lzma_check_size(xz->flags.check);
    return piece;
}

static void enter(void *state, const codec_piece *block)
{
    xz_state *xz = state;
    xz->place = IN_BLOCK_HEADER;
    xz->flags.check = (lzma_check)block->check;
}

static codec_status pass(void *state, const codec_piece *block)
{
    return end_block(state, block->packed - block->padding, block->plain);
}

const codec xz_codec = {sizeof(xz_state), start, step, stop, measure, enter, pass};
