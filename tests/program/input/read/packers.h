/* The compressors of the formats that the build reads. */
#ifndef TESTS_INPUT_READ_PACKERS_H
#define TESTS_INPUT_READ_PACKERS_H

#include "program/input/read/harness.h"

typedef struct {
    const char *name;
    /* One stream, with a checksum. If not `finished`, it stops after a flush. */
    text (*pack)(text plain, bool finished);
    size_t magic_length;
} packer;

extern const packer packers[]; /* gzip is the first, and the last has no name */
extern const size_t packer_count;

/* Packs each `size` bytes of the text as a piece. */
typedef struct {
    text (*pack)(text plain, size_t size);
} piece_packer;

extern const piece_packer piece_packers[]; /* the last has no function */

/* A gzip member with the smallest header, of 10 bytes. Level 0 stores. */
text pack_gzip_at(text plain, int level, bool finished);

#endif
