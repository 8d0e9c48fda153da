/* The parser's loops over bytes, compiled for each instruction set. */
#ifndef INPUT_SEQUENCE_KERNELS_H
#define INPUT_SEQUENCE_KERNELS_H

#include <trawl/dict.h>

enum { UNWRAP_MARGIN = 128 }; /* bytes after the bases that unwrapping may write */

static inline bool is_blank(uint8_t byte)
{
    return byte == '\n' || byte == '\r' || byte == ' ' || byte == '\t';
}

/* Where unwrapping reads and writes next, and the line that it is in. */
typedef struct {
    const uint8_t *at, *end;
    uint8_t *bases;
    uint64_t line;
} text_cursor;

typedef struct {
    /* Copies all but the blanks, up to the first `stop` or '@', or the end. */
    void (*unwrap)(text_cursor *cursor, uint8_t stop);
    /* The first byte that is at most `limit`, which is below 127, or `end`. */
    const uint8_t *(*find_low)(const uint8_t *at, const uint8_t *end, uint8_t limit);
} sequence_kernels;

/* The instruction set must be usable here, or TRAWL_ISA_AUTO. */
const sequence_kernels *sequence_kernels_for(trawl_isa isa);

#endif
