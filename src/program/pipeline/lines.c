#include "pipeline/lines.h"

#include <stdbool.h>

typedef uint8_t byte_vector __attribute__((vector_size(32)));
typedef uint64_t word_vector __attribute__((vector_size(32)));

enum {
    WIDTH = sizeof(byte_vector),
    UNROLL = 4,
    MOST_ROUNDS = 255 / UNROLL /* before a byte of the tally could overflow */
};

/* Loaded from `count` on, this is a mask of the last `count` bytes of a vector. */
#define EIGHT(byte) byte, byte, byte, byte, byte, byte, byte, byte
static const uint8_t tail_mask[2 * WIDTH] = {[WIDTH] = EIGHT(1), EIGHT(1), EIGHT(1), EIGHT(1)};

#define INLINE static inline __attribute__((always_inline))

/* Vectors are passed by address, since passing them by value depends on the instruction set. */
INLINE void tally_vector(byte_vector *tally, const uint8_t *text, uint8_t line_end)
{
    byte_vector bytes;
    memcpy(&bytes, text, WIDTH);
    *tally -= (byte_vector)(bytes == line_end);
}

INLINE size_t sum_bytes(const byte_vector *tally)
{
    word_vector words = (word_vector)*tally;
    word_vector pairs = (words & 0x00ff00ff00ff00ffU) + (words >> 8 & 0x00ff00ff00ff00ffU);
    return (size_t)((pairs[0] + pairs[1] + pairs[2] + pairs[3]) * 0x0001000100010001U >> 48);
}

/* For a text of at least one vector. */
INLINE size_t count_in_vectors(const uint8_t *text, size_t length, uint8_t line_end)
{
    size_t count = 0;
    while (length >= UNROLL * WIDTH) {
        byte_vector tally = {0};
        for (int round = 0; round < MOST_ROUNDS && length >= UNROLL * WIDTH; round++) {
            for (int i = 0; i < UNROLL; i++)
                tally_vector(&tally, text + i * WIDTH, line_end);
            text += UNROLL * WIDTH;
            length -= UNROLL * WIDTH;
        }
        count += sum_bytes(&tally);
    }

    /* The odd bytes are the end of the text's last vector, whose other bytes are masked off. */
    byte_vector tally = {0}, mask;
    tally_vector(&tally, text + length - WIDTH, line_end);
    memcpy(&mask, tail_mask + length % WIDTH, WIDTH);
    tally &= mask;
    for (; length >= WIDTH; text += WIDTH, length -= WIDTH)
        tally_vector(&tally, text, line_end);
    return count + sum_bytes(&tally);
}

#if defined(__x86_64__)
__attribute__((target("avx2"))) static size_t count_avx2(const uint8_t *text, size_t length,
                                                         uint8_t line_end)
{
    return count_in_vectors(text, length, line_end);
}
#endif

size_t count_line_ends(const uint8_t *text, size_t length, uint8_t line_end)
{
    if (length < WIDTH) {
        size_t count = 0;
        for (size_t i = 0; i < length; i++)
            count += text[i] == line_end;
        return count;
    }
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx2"))
        return count_avx2(text, length, line_end);
#endif
    return count_in_vectors(text, length, line_end);
}
