/* Reading a plain file at any offset, from any number of threads.
 *
 * Each worker reads into a buffer of its own that fits its core's cache. That is as quick as
 * mapping the file when the page cache holds large pages, several times as quick when it holds
 * small ones, and a file that shrinks gives a short read where a mapping would give SIGBUS. */
#ifndef INPUT_READ_PLAIN_H
#define INPUT_READ_PLAIN_H

#include "input/read/reader.h"

/* Reads up to `*length` bytes at `offset`, and sets it to how many there were, also on failure.
 * Nothing is read past the size that the file had when opened. It is a failure if it has shrunk. */
bool plain_read(const reader_source *file, uint64_t offset, uint8_t *bytes, size_t *length,
                input_error *error);

/* The usual size of a chunk, to which all the pipeline's buffers and limits are in proportion. It
 * is 256 KiB, unless TRAWL_CHUNK_SIZE in the environment gives from 4 bytes up to that, which lets
 * tests put cuts everywhere. Chunks of decoded text are up to four times as large, and those whose
 * output is heavy are smaller. */
size_t pipeline_chunk_size(void);

#endif
