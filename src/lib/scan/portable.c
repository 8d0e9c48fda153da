/* The kernels for any processor. The compiler uses what vectors it has, or none. */
#define VECTOR_SIZE 16
#include "scan/vector.h"

static inline uint64_t true_bytes(byte_vector truths)
{
    uint8_t equal[VECTOR_SIZE];
    store_words(equal, (word_vector)(truths & 1));
    const uint64_t gather_low_bits = 0x0102040810204080U;
    return load64(equal) * gather_low_bits >> 56 | load64(equal + 8) * gather_low_bits >> 56 << 8;
}

static inline uint64_t equal_words(word_vector a, word_vector b)
{
    word_vector bits = (word_vector)(a == b) & (word_vector){1, 2, 4, 8};
    uint64_t halves[2];
    store_words(halves, bits);
    halves[0] |= halves[1];
    return (halves[0] | halves[0] >> 32) & 15;
}

static inline byte_vector load_sixteen(const uint8_t *entries)
{
    return load_bytes(entries);
}

static inline byte_vector shuffle_sixteen(byte_vector entries, byte_vector bytes)
{
    byte_vector found = {0};
    for (size_t i = 0; i < VECTOR_SIZE; i++)
        found[i] = entries[bytes[i] % 16];
    return found;
}

typedef const uint8_t *lookup;

static inline lookup load_lookup(const bucket_table *table)
{
    return table->whole;
}

static inline byte_vector look_up(lookup table, byte_vector bytes)
{
    byte_vector buckets = {0};
    for (size_t i = 0; i < VECTOR_SIZE; i++)
        buckets[i] = table[bytes[i] % 128];
    return buckets;
}

static inline byte_vector look_up_low(lookup table, byte_vector bytes)
{
    return look_up(table, bytes);
}

static inline word_vector gather_words(const uint8_t *text, byte_vector order)
{
    size_t stride = min_size(order[4], order[7]);
    return (word_vector){load32(text), load32(text + stride), load32(text + 2 * stride),
                         load32(text + 3 * stride)};
}

#include "scan/kernels_body.h"

const scan_kernels trawl_portable_kernels = {KERNELS};

const scan_kernels *trawl_kernels_for(trawl_isa isa)
{
    switch (isa) {
#if defined(__x86_64__)
    case TRAWL_ISA_AVX2:
        return &trawl_avx2_kernels;
    case TRAWL_ISA_AVX512:
        return &trawl_avx512_kernels;
    case TRAWL_ISA_AVX512BW:
        return &trawl_avx512bw_kernels;
#elif defined(__AARCH64EL__)
    case TRAWL_ISA_NEON:
        return &trawl_neon_kernels;
#endif
    default:
        return &trawl_portable_kernels;
    }
}
