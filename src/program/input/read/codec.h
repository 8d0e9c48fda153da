/* One face for the decompression libraries. A codec reads one stream: a gzip member, a zstd frame,
 * an xz or bzip2 stream. What lies between streams is not its concern. */
#ifndef INPUT_READ_CODEC_H
#define INPUT_READ_CODEC_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
    CODEC_MORE,
    CODEC_END,     /* the stream is whole and all given out; `in` stands just after it */
    CODEC_BETWEEN, /* the stream goes on, and a block that is a piece may start at `in` */
    CODEC_DAMAGED,
    CODEC_BAD_CHECKSUM,
    CODEC_UNSUPPORTED, /* it needs a dictionary, or a method that the library lacks */
    CODEC_OVER_LIMIT,  /* its window is past READER_MAX_WINDOW */
    CODEC_NO_MEMORY
} codec_status;

/* Each side is under 2 GiB, since most of the libraries count in 32 bits. */
typedef struct {
    uint8_t *in, *in_end;
    uint8_t *out, *out_end;
} codec_buffers;

/* A stream, or a block of one, that can be decompressed without what comes before it. */
typedef struct {
    uint64_t packed;         /* its length; 0 if there is no piece */
    uint64_t plain;          /* it holds no more than this */
    unsigned check, padding; /* of an xz block */
} codec_piece;

typedef struct {
    size_t size; /* of its state, which starts as zeros */
    /* Gets ready for a stream, the first or a later one. Gives CODEC_MORE or CODEC_NO_MEMORY. */
    codec_status (*start)(void *state);
    /* Moves `in` and `out` on, whatever the status. If neither moves, it needs more input. */
    codec_status (*step)(void *state, codec_buffers *buffers);
    void (*stop)(void *state); /* frees what the state holds; NULL if it never holds anything */

    /* Optional. Finds the piece that the bytes begin with, from its headers alone. If that is
     * longer than `length`, its sizes are only the least that they can be: ask again with more. The
     * answer is a guess, which decompressing the piece puts to the test. */
    codec_piece (*measure)(const void *state, const uint8_t *bytes, size_t length);
    /* Only where pieces are blocks. `enter` readies a started state for one block, after which
     * `step` gives CODEC_BETWEEN. `pass` tells a state of a block that another has read. */
    void (*enter)(void *state, const codec_piece *block);
    codec_status (*pass)(void *state, const codec_piece *block);
} codec;

static inline uint64_t little_endian(const uint8_t *bytes, size_t length)
{
    uint64_t number = 0;
    while (length > 0)
        number = number << 8 | bytes[--length];
    return number;
}

/* The build has one of the two gzip codecs, and those of the others whose library it found. */
extern const codec gzip_codec, zstd_codec, xz_codec, lzma_codec, lzip_codec, bzip2_codec;

#endif
