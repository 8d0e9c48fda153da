#include <arm_neon.h>

#define VECTOR_SIZE 16
#include "scan/vector.h"

/* NEON has no instruction that makes a bit of each byte: give each its own bit, and add. */
static inline uint64_t true_bytes(byte_vector truths)
{
    const byte_vector weights = {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
    uint8x16_t bits = (uint8x16_t)(truths & weights);
    return vaddvq_u16((uint16x8_t)vzip1q_u8(bits, vextq_u8(bits, bits, 8)));
}

static inline uint64_t equal_words(word_vector a, word_vector b)
{
    return vaddvq_u32((uint32x4_t)((word_vector)(a == b) & (word_vector){1, 2, 4, 8}));
}

/* The quick shuffle reaches 16 entries, so each half of a byte is looked up alone. */
typedef struct {
    uint8x16_t low, high;
} lookup;

static inline lookup load_lookup(const bucket_table *table)
{
    return (lookup){vld1q_u8(table->halves.low), vld1q_u8(table->halves.high)};
}

static inline byte_vector look_up(lookup table, byte_vector bytes)
{
    return (byte_vector)(vqtbl1q_u8(table.low, (uint8x16_t)(bytes & 15)) &
                         vqtbl1q_u8(table.high, (uint8x16_t)(bytes >> 4)));
}

static inline word_vector gather_words(const uint8_t *text, byte_vector order)
{
    return (word_vector)vqtbl1q_u8(vld1q_u8(text), (uint8x16_t)order);
}

#include "scan/kernels_body.h"

const scan_kernels trawl_neon_kernels = {KERNELS};
