/* A set of bytes, with a bit for each. */
#ifndef TRAWL_BASE_BYTE_SET_H
#define TRAWL_BASE_BYTE_SET_H

#include "base/bits.h"

typedef struct {
    uint8_t bits[32];
} byte_set;

static inline bool has_byte(const byte_set *set, uint8_t byte)
{
    return set->bits[byte / 8] >> byte % 8 & 1;
}

static inline void add_byte(byte_set *set, uint8_t byte)
{
    set->bits[byte / 8] |= (uint8_t)(1 << byte % 8);
}

/* Flags are quicker than bits to set for many bytes. */
static inline byte_set set_of(const bool seen[256])
{
    byte_set set = {{0}};
    for (size_t byte = 0; byte < 256; byte++)
        set.bits[byte / 8] |= seen[byte] << byte % 8;
    return set;
}

#endif
