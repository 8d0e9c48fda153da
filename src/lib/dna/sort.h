#ifndef TRAWL_DNA_SORT_H
#define TRAWL_DNA_SORT_H

#include <stddef.h>
#include <stdint.h>

/* Sorts in linear time, and returns whichever of `keys` and `spare` holds the result. Keys that
 * agree in all but their lowest `ignored` bits may come in any order. */
const uint64_t *trawl_sort_keys(uint64_t *keys, uint64_t *spare, size_t count, unsigned ignored);

#endif
