/* Vectors of VECTOR_SIZE bytes. The compiler supplies their arithmetic. */
#ifndef TRAWL_SCAN_VECTOR_H
#define TRAWL_SCAN_VECTOR_H

#include "dict/filter.h"

typedef uint8_t byte_vector __attribute__((vector_size(VECTOR_SIZE)));
typedef uint16_t pair_vector __attribute__((vector_size(VECTOR_SIZE)));
typedef uint32_t word_vector __attribute__((vector_size(VECTOR_SIZE)));

static inline byte_vector load_bytes(const void *from)
{
    byte_vector bytes;
    memcpy(&bytes, from, sizeof bytes);
    return bytes;
}

static inline word_vector load_words(const void *from)
{
    return (word_vector)load_bytes(from);
}

static inline void store_words(void *to, word_vector words)
{
    memcpy(to, &words, sizeof words);
}

/* For each byte of a vector of words `stride` bytes apart, which byte of the text it is. */
static inline byte_vector gather_order(size_t stride)
{
    static const uint32_t counting[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    word_vector starts = load_words(counting) * (uint32_t)(stride * 0x01010101);
    return (byte_vector)starts +
           (byte_vector)((word_vector){0} + load32((const uint8_t *)"\0\1\2\3"));
}

#endif
