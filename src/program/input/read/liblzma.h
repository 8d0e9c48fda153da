/* What the codecs of xz, lzma and lzip share. */
#ifndef INPUT_READ_LIBLZMA_H
#define INPUT_READ_LIBLZMA_H

#include <lzma.h>

#include "input/read/codec.h"
#include "input/read/reader.h"

enum { LIBLZMA_MOST_MEMORY = READER_MAX_WINDOW + (1 << 20) }; /* it counts its tables too */

codec_status liblzma_status(lzma_ret result, codec_status when_fine);

/* One call of lzma_code, which moves the buffers on. */
lzma_ret liblzma_run(lzma_stream *decoder, codec_buffers *buffers);

#endif
