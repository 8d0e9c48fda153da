/* One face for the decompression libraries. A codec reads one stream: a gzip member, a zstd frame,
 * an xz or bzip2 stream. What lies between streams is not its concern. */
#ifndef INPUT_READ_CODEC_H
#define INPUT_READ_CODEC_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
    CODEC_MORE,
    CODEC_END, /* the stream is whole and all given out; `in` stands just after it */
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

typedef struct {
    size_t size; /* of its state, which starts as zeros */
    /* Gets ready for a stream, the first or a later one. Gives CODEC_MORE or CODEC_NO_MEMORY. */
    codec_status (*start)(void *state);
    /* Moves `in` and `out` on, whatever the status. If neither moves, it needs more input. */
    codec_status (*step)(void *state, codec_buffers *buffers);
    void (*stop)(void *state); /* frees what the state holds; NULL if it never holds anything */
} codec;

/* The build has one of the two gzip codecs, and those of the others whose library it found. */
extern const codec gzip_codec, zstd_codec, xz_codec, bzip2_codec;

#endif
