/* Each kernel is plain C in loops of a fixed length, which compilers turn into vectors: SSE2 or
 * NEON as it stands, and wider ones where a wrapper names them. */
#include "dna/kernels.h"

enum { STRIDE = 64 }; /* the widest vector */

static ALWAYS_INLINE uint8_t set_of_letter(uint8_t letter)
{
    uint8_t lower = letter | 0x20;
    uint8_t a = lower == 'a' ? BASE_A : 0;
    uint8_t c = lower == 'c' ? BASE_C : 0;
    uint8_t g = lower == 'g' ? BASE_G : 0;
    uint8_t t = (uint8_t)(lower | 1) == 'u' ? BASE_T : 0; /* 't' and 'u' differ in the last bit */
    return a | c | g | t;
}

static ALWAYS_INLINE void encode(const uint8_t *restrict letters, size_t count,
                                 uint8_t *restrict sets)
{
    size_t at = 0;
    for (; at + STRIDE <= count; at += STRIDE)
        for (size_t i = 0; i < STRIDE; i++)
            sets[at + i] = set_of_letter(letters[at + i]);
    for (; at < count; at++)
        sets[at] = set_of_letter(letters[at]);
}

/* Rounds the count up to whole vectors, for which windows have room. */
static ALWAYS_INLINE void fill_unknown(const uint8_t *restrict sets, size_t count,
                                       uint8_t *restrict filled)
{
    for (size_t at = 0; at < count; at += STRIDE)
        for (size_t i = 0; i < STRIDE; i++)
            filled[at + i] = sets[at + i] ? sets[at + i] : BASE_A;
}

static ALWAYS_INLINE size_t slide(const uint8_t *text, const uint8_t *motif, size_t letters,
                                  uint8_t allowed, uint8_t *starts)
{
    uint8_t mismatches[SLIDE_STARTS] = {0};
    for (size_t letter = 0; letter < letters; letter++) {
        uint8_t accepted = motif[letter];
        if (accepted == BASE_ANY)
            continue;
        for (size_t i = 0; i < SLIDE_STARTS; i++)
            mismatches[i] += (text[letter + i] & accepted) == 0;
    }
    uint8_t passes[SLIDE_STARTS], any = 0;
    for (size_t i = 0; i < SLIDE_STARTS; i++) {
        passes[i] = mismatches[i] <= allowed;
        any |= passes[i];
    }
    size_t count = 0;
    for (size_t at = 0; any && at < SLIDE_STARTS; at += STRIDE) {
        uint64_t passed = 0;
        for (size_t i = 0; i < STRIDE; i += 8) /* the product gathers a bit from each byte */
            passed |= (load64(passes + at + i) * 0x0102040810204080U >> 56) << i;
        for (; passed; passed &= passed - 1)
            starts[count++] = (uint8_t)(at + lowest_bit(passed));
    }
    return count;
}

/* Compilers do not keep a loop's state in vectors unless they are told to. */
typedef uint32_t lane_group __attribute__((vector_size(32), aligned(4), may_alias));
enum { GROUP_LANES = 8, GROUPS = SWEPT_LANES / GROUP_LANES };

/* The step of edits.c, in each lane. A lane passes when its excess over what is allowed falls below
 * zero, which sets the highest bit. */
static ALWAYS_INLINE uint32_t sweep(const uint8_t *text, size_t length, const edit_lanes *lanes,
                                    uint32_t allowed)
{
    lane_group rises[GROUPS], falls[GROUPS] = {0}, excess[GROUPS], passed[GROUPS] = {0};
    for (size_t i = 0; i < GROUPS; i++) {
        rises[i] = ((const lane_group *)lanes->used)[i];
        excess[i] = ((const lane_group *)lanes->letters)[i] - allowed - 1;
    }
    for (size_t at = 0; at < length; at++) {
        const lane_group *accepted = (const lane_group *)lanes->masks[kind_of_base(text[at])];
#pragma GCC unroll 2
        for (size_t i = 0; i < GROUPS; i++) {
            lane_group level =
                (((accepted[i] & rises[i]) + rises[i]) ^ rises[i]) | accepted[i] | falls[i];
            lane_group gains = falls[i] | ~(level | rises[i]), losses = rises[i] & level;
            excess[i] += (gains >> 31) - (losses >> 31);
            passed[i] |= excess[i];
            rises[i] = losses << 1 | ~(level | gains << 1);
            falls[i] = gains << 1 & level;
        }
    }
    uint32_t signs[SWEPT_LANES], bits = 0;
    memcpy(signs, passed, sizeof signs);
    for (size_t i = 0; i < SWEPT_LANES; i++)
        bits |= signs[i] >> 31 << i;
    return bits;
}

/* NOLINTBEGIN(bugprone-macro-parentheses): attributes take none */
#define DEFINE_KERNELS(name, attributes, slide_cost)                                               \
    attributes static void encode_##name(const uint8_t *restrict letters, size_t count,            \
                                         uint8_t *restrict sets)                                   \
    {                                                                                              \
        encode(letters, count, sets);                                                              \
    }                                                                                              \
    attributes static void fill_unknown_##name(const uint8_t *restrict sets, size_t count,         \
                                               uint8_t *restrict filled)                           \
    {                                                                                              \
        fill_unknown(sets, count, filled);                                                         \
    }                                                                                              \
    attributes static size_t slide_##name(const uint8_t *text, const uint8_t *motif,               \
                                          size_t letters, uint8_t allowed,                         \
                                          uint8_t starts[SLIDE_STARTS])                            \
    {                                                                                              \
        return slide(text, motif, letters, allowed, starts);                                       \
    }                                                                                              \
    attributes static uint32_t sweep_##name(const uint8_t *text, size_t length,                    \
                                            const edit_lanes *lanes, uint32_t allowed)             \
    {                                                                                              \
        return sweep(text, length, lanes, allowed);                                                \
    }                                                                                              \
    static const motif_kernels name = {encode_##name, fill_unknown_##name, slide_##name,           \
                                       sweep_##name, slide_cost}
/* NOLINTEND(bugprone-macro-parentheses) */

DEFINE_KERNELS(portable, , 0.025);
#ifdef __x86_64__
DEFINE_KERNELS(avx2, __attribute__((target("avx2"))), 0.012);
DEFINE_KERNELS(avx512, __attribute__((target("avx512bw"))), 0.008);
#endif

const motif_kernels *trawl_motif_kernels(trawl_isa isa)
{
    if (isa != TRAWL_ISA_AUTO && !trawl_isa_usable(isa))
        return NULL;
#ifdef __x86_64__
    if (isa == TRAWL_ISA_AVX512 || isa == TRAWL_ISA_AVX512BW ||
        (isa == TRAWL_ISA_AUTO && trawl_isa_usable(TRAWL_ISA_AVX512)))
        return &avx512;
    if (isa == TRAWL_ISA_AVX2 || (isa == TRAWL_ISA_AUTO && trawl_isa_usable(TRAWL_ISA_AVX2)))
        return &avx2;
#endif
    return &portable;
}
