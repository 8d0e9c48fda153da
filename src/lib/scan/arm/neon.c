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

static inline byte_vector load_sixteen(const uint8_t *entries)
{
    return load_bytes(entries);
}

static inline byte_vector shuffle_sixteen(byte_vector entries, byte_vector bytes)
{
    return (byte_vector)vqtbl1q_u8((uint8x16_t)entries, (uint8x16_t)(bytes & 15));
}

#include "scan/halves.h"

static inline word_vector gather_words(const uint8_t *text, byte_vector order)
{
    return (word_vector)vqtbl1q_u8(vld1q_u8(text), (uint8x16_t)order);
}

#include "scan/kernels_body.h"

const scan_kernels trawl_neon_kernels = {KERNELS};
