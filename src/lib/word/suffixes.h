/* The suffix array: the starts of a word's suffixes, in the order of the dictionary. */
#ifndef TRAWL_WORD_SUFFIXES_H
#define TRAWL_WORD_SUFFIXES_H

#include <trawl/base.h>

/* The letters are below `alphabet`, and the last one is the only 0. Writes `length` slots of
 * `order`, in linear time. Returns false if there is no memory. */
bool trawl_sort_suffixes(const int32_t *letters, size_t length, size_t alphabet,
                         const trawl_allocator *allocator, int32_t *order);

/* For each position, the length of the prefix that its suffix shares with the one before it in
 * `order`; 0 for the first. Takes linear time. */
void trawl_share_prefixes(const int32_t *letters, size_t length, const int32_t *order,
                          int32_t *shared);

#endif
