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

/* Four numbers up to 255, with dots between them. Reads sixteen bytes. Each mask has a bit for each
 * byte, so shifting one down looks at the bytes to come. */
static inline bool is_ipv4(const char *text, size_t length)
{
    sixteen_bytes bytes;
    memcpy(&bytes, text, sizeof bytes);
    uint64_t all = length < sizeof bytes ? (UINT64_C(1) << length) - 1 : 0;
    uint64_t digits = bits_of(within(bytes, '0', '9')) & all, dots = bits_of(bytes == '.') & all;
    uint64_t over_five = bits_of(within(bytes, '6', '9'));
    uint64_t over_55 = over_five | (bits_of(bytes == '5') & over_five >> 1);
    uint64_t over_255 = bits_of(within(bytes, '3', '9')) | (bits_of(bytes == '2') & over_55 >> 1);
    uint64_t too_large = digits & digits >> 1 & digits >> 2 & (over_255 | digits >> 3);
    uint64_t later_dots = dots & (dots - 1), last_dots = later_dots & (later_dots - 1);
    return !too_large && (digits | dots) == all && (dots & digits << 1 & digits >> 1) == dots &&
           last_dots && !(last_dots & (last_dots - 1));
}

/* Without the "/24" of a network. */
static inline size_t address_length(const char *line, size_t length)
{
    if (length < 3 || line[length - 3] != '/')
        return length;
    unsigned tens = (unsigned)(line[length - 2] - '0'), units = (unsigned)(line[length - 1] - '0');
    return units < 10 && tens < 10 && 10 * tens + units <= 32 ? length - 3 : length;
}

/* Whether a plain line is no damaged address or digest. Parsing each line would slow a large
 * list by a fifth. */
static inline bool is_beyond_doubt(const char *line, size_t length, const char *end)
{
    enum { NEAR_DIGEST = 31 };
    if (length == 0 || (line[length - 1] > 'f' && line[length - 1] != 'x'))
        return true;
    if (length >= NEAR_DIGEST)
        return length % 2 == 0;
    return line[0] > '9' || (end - line >= (ptrdiff_t)sizeof(sixteen_bytes) &&
                             is_ipv4(line, address_length(line, length)));
}

size_t list_take_plain_lines(list_lines *lines, bool indicators, trawl_pattern *patterns,
                             size_t room)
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
            if (indicators && !is_beyond_doubt(start, length, end)) {
                stop = left;
                break;
            }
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
