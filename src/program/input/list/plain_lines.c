#include "input/list/plain_lines.h"

#include <string.h>
#include <trawl/dict.h>
#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include "system/libc.h"

enum { BLOCK = 64 }; /* a bit for each byte fills a word */

typedef uint8_t sixteen_bytes __attribute__((vector_size(16)));
typedef int8_t sixteen_truths __attribute__((vector_size(16)));

static inline uint64_t bits_of(sixteen_truths truths)
{
#ifdef __SSE2__
    return (uint64_t)_mm_movemask_epi8((__m128i)truths);
#else
    const uint64_t own_bits = 0x8040201008040201, ones = UINT64_MAX / 255;
    uint64_t halves[2];
    memcpy(halves, &truths, sizeof halves);
    return (little_endian_64(halves[0]) & own_bits) * ones >> 56 |
           (little_endian_64(halves[1]) & own_bits) * ones >> 56 << 8;
#endif
}

/* One signed comparison, after the range has been moved to the bottom. */
static inline sixteen_truths within(sixteen_bytes bytes, uint8_t first, uint8_t last)
{
    return (sixteen_truths)(bytes + (uint8_t)(0x80 - first)) < (int8_t)(last - first - 127);
}

typedef struct {
    uint64_t line_feeds, odd;
} block_bits;

static inline block_bits read_block(const char *block)
{
    uint64_t line_feeds = 0, plain = 0;
    for (size_t at = 0; at < BLOCK; at += sizeof(sixteen_bytes)) {
        sixteen_bytes bytes;
        memcpy(&bytes, block + at, sizeof bytes);
        line_feeds |= bits_of(bytes == '\n') << at;
        plain |= bits_of(within(bytes, '-', '9') | within(bytes | ' ', 'a', 'z') | (bytes == '_'))
                 << at;
    }
    return (block_bits){line_feeds, ~(plain | line_feeds)};
}

/* The first odd byte that is not the CR of a CRLF, as a bit; or 0. */
static inline uint64_t first_odd(const char *block, uint64_t odd)
{
    while (odd && memcmp(block + __builtin_ctzll(odd), "\r\n", 2) == 0)
        odd &= odd - 1;
    return odd & -odd;
}

size_t list_take_plain_lines(list_lines *lines, trawl_pattern *patterns, size_t room)
{
    char *start = lines->at;
    const char *end = lines->end;
    size_t count = 0, passed = 0;
    uint64_t stop = 0;
    for (char *block = start; !stop && end - block > BLOCK && room - count >= BLOCK &&
                              (size_t)(block + BLOCK - start) <= TRAWL_MAX_PATTERN_LENGTH;
         block += BLOCK) {
        block_bits bits = read_block(block);
        stop = first_odd(block, bits.odd);
        for (uint64_t left = bits.line_feeds & (stop - 1); left; left &= left - 1) {
            char *line_feed = block + __builtin_ctzll(left);
            size_t length = (size_t)(line_feed - start);
            length -= length > 0 && line_feed[-1] == '\r';
            patterns[count] = (trawl_pattern){start, length};
            count += length > 0;
            passed++;
            start = line_feed + 1;
        }
    }
    lines->at = start;
    lines->line += passed;
    return count;
}
