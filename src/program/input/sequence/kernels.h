/* The parser's loops over bytes, compiled for each instruction set. */
#ifndef INPUT_SEQUENCE_KERNELS_H
#define INPUT_SEQUENCE_KERNELS_H

#include <trawl/dict.h>

enum { UNWRAP_MARGIN = 128 }; /* bytes after the bases that unwrapping may write */

static inline bool is_blank(uint8_t byte)
{
    return byte == '\n' || byte == '\r' || byte == ' ' || byte == '\t';
}

static inline bool is_plain_base(uint8_t letter)
{
    static const bool plain[256] = {
        ['a'] = 1, ['c'] = 1, ['g'] = 1, ['t'] = 1, ['u'] = 1, ['n'] = 1};
    return plain[letter | 0x20];
}

static inline size_t count_plain_start(const uint8_t *letters, size_t length)
{
    size_t plain = 0;
    while (plain < length && is_plain_base(letters[plain]))
        plain++;
    return plain;
}

/* Digits, gaps and the markers of records are all below the letters. */
static inline bool is_sign(uint8_t byte)
{
    return byte <= '@' && !is_blank(byte);
}

/* Where unwrapping reads and writes next, and the line that it is in. */
typedef struct {
    const uint8_t *at, *end;
    uint8_t *bases;
    uint64_t line;
} text_cursor;

typedef struct {
    /* Copies all but the blanks, up to the first sign or the end. */
    void (*unwrap)(text_cursor *cursor);
    /* The first byte that is at most `limit`, which is below 127, or `end`. */
    const uint8_t *(*find_low)(const uint8_t *at, const uint8_t *end, uint8_t limit);
} sequence_kernels;

/* The instruction set must be usable here, or TRAWL_ISA_AUTO. One that has no kernels of its own
 * gets the portable ones. */
const sequence_kernels *sequence_kernels_for(trawl_isa isa);

#endif
