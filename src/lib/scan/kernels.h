/* The loops that vectors help. kernels_body.h has their one source, and a small file for each
 * instruction set says what a vector is and compiles it. */
#ifndef TRAWL_SCAN_KERNELS_H
#define TRAWL_SCAN_KERNELS_H

#include "dict/filter.h"

enum {
    WIDEST_VECTOR = 64,
    BLOCK_SIZE = 16384, /* text is scanned this much at a time, so a place in it fits 16 bits */
    TEXT_SLACK = 192,   /* a filter may read this far past the end of a block */
    LIST_SLACK = 64     /* a list may be written this far past its end */
};

/* Each of these takes at most BLOCK_SIZE items. A bitmap has a bit for each item, in whole words;
 * the bits past the last item mean nothing. */

/* Lists the starts that pass. With a vector's worth of them or more, it reads only the bytes that
 * they look at. `fetching` asks memory for the next block meanwhile.
 *
 * With no list it takes any count, and returns how many of the first starts it has found not to
 * pass. That stops a little short of the first that does, or of the count. */
typedef size_t probe_fn(const probe *chosen, const uint8_t *text, size_t count, bool fetching,
                        uint16_t *starts);

enum { MARK_WORDS = BLOCK_SIZE / 64 + 8 };

/* A bitmap for each kind of ASCII byte that tokens and addresses are made of. */
typedef struct {
    uint64_t digits[MARK_WORDS], letters[MARK_WORDS], hex[MARK_WORDS];
    uint64_t dots[MARK_WORDS], colons[MARK_WORDS], dashes[MARK_WORDS], underscores[MARK_WORDS];
} byte_marks;

typedef struct {
    probe_fn *probe;
    /* An item is `stride` neighbouring starts. */
    void (*sample)(const filter *chosen, const uint8_t *text, size_t count, uint64_t *bitmap);
    /* Lists the starts that pass, and perhaps the one after the last. It needs a block's room. */
    size_t (*chained)(const filter *chosen, const uint8_t *text, size_t count, uint16_t *starts);
    /* Marks each start at which the table allows `least` bytes in a row. That is at most 64, and
     * the bitmap needs a word to spare. */
    void (*mark_runs)(const bucket_table *letters, size_t least, const uint8_t *text, size_t count,
                      uint64_t *bitmap);
    /* Marks the states that report. Reads up to a multiple of 64 states. */
    void (*mark_reporting)(const uint32_t *states, size_t count, uint64_t *bitmap);
    /* Lists the place of each bit, in order, and returns how many. May change the bitmap. */
    size_t (*list_bits)(uint64_t *bitmap, size_t count, uint16_t *places);
    /* Reads up to a multiple of 64 bytes, which may be more than a block. */
    void (*mark_bytes)(const uint8_t *text, size_t count, byte_marks *marks);
    /* Marks each sign that two more follow, each after one to `most` digits, which is 3 or 4. It
     * takes `count` words, and reads one more. */
    void (*mark_groups)(const uint64_t *signs, const uint64_t *digits, unsigned most, size_t count,
                        uint64_t *marked);
} scan_kernels;

extern const scan_kernels trawl_portable_kernels, trawl_avx2_kernels, trawl_avx512_kernels,
    trawl_avx512bw_kernels, trawl_neon_kernels;

/* For an instruction set that is usable here. */
const scan_kernels *trawl_kernels_for(trawl_isa isa);

/* The 64 bits of a bitmap from a place on. */
static inline uint64_t bits_from(const uint64_t *bitmap, size_t place)
{
    return bitmap[place / 64] >> place % 64 | bitmap[place / 64 + 1] << 1 << (63 - place % 64);
}

/* A word of a bitmap, moved so that each bit tells of a place a little earlier or later. */
static inline uint64_t bits_behind(const uint64_t *word, unsigned distance)
{
    return word[0] << distance | word[-1] >> (64 - distance);
}

static inline uint64_t bits_ahead(const uint64_t *word, unsigned distance)
{
    return word[0] >> distance | word[1] << (64 - distance);
}

#endif
