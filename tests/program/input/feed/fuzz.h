/* What the fuzz targets of feeds share. */
#ifndef TESTS_INPUT_FEED_FUZZ_H
#define TESTS_INPUT_FEED_FUZZ_H

#include "fuzz/target.h"

/* Reads the bytes as a feed, between two texts that lead to one of the readers. Aborts unless the
 * entries are fit for the library, or there is a message. */
void fuzz_feed(const char *before, const uint8_t *data, size_t size, const char *after);

#endif
