/* Results in gzip, by ISA-L or else by zlib, at a fast level. */
#ifndef OUTPUT_GZIP_H
#define OUTPUT_GZIP_H

#include "output/buffer.h"

/* Adds the bytes as whole gzip members, or sets `failed`. Any thread may call. */
void gzip_add(buffer *out, const void *bytes, size_t length);

#endif
