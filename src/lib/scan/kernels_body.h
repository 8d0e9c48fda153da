/* The kernels, written once. The file that includes this defines:
 *
 *   VECTOR_SIZE             in bytes: 16, 32 or 64; then it includes vector.h
 *   true_bytes(v)           a bit for each byte of a comparison's result that is true
 *   equal_words(a, b)       a bit for each 32-bit word that is equal in both
 *   lookup, load_lookup(t)  a bucket_table in registers
 *   look_up(lookup, bytes)  for each byte, at least the buckets that allow it
 *   look_up_low(...)        the same, by the low half of each byte if that is quicker
 *   load_sixteen(p)         sixteen entries in a register
 *   shuffle_sixteen(e, v)   for each byte, the entry that its low half names; for one that is not
 *                           ASCII, anything that is
 *   gather_words(p, order)  the words that begin at p, p + stride, p + 2 * stride...; it reads
 *                           VECTOR_SIZE bytes at most
 *   gather_order(stride)    what gather_words needs to know
 *   list_word(...)          if it can do better than the one here, and then HAS_LIST_WORD */
#include "scan/kernels.h"

enum {
    VECTOR_WORDS = VECTOR_SIZE / 4,
    FETCH_AHEAD = 8192, /* bytes: what memory delivers in the time that it takes to answer */
    SAMPLE_BATCH = 256
};

static ALWAYS_INLINE uint64_t equal_bytes(byte_vector a, byte_vector b)
{
    return true_bytes((byte_vector)(a == b));
}

/* Asks for one line of the next block's worth of memory, for each line of this one. Memory serves
 * four pages at once quicker than one. The order goes by address, so that no line is left out
 * wherever a call begins and ends. */
static ALWAYS_INLINE void fetch_ahead(const uint8_t *text)
{
    size_t within = (uintptr_t)text % BLOCK_SIZE, line = within / 64;
    __builtin_prefetch(text + (BLOCK_SIZE - within) + line % 4 * (BLOCK_SIZE / 4) + line / 4 * 64);
}

#ifndef HAS_LIST_WORD
/* Writes four at a time, wanted or not, since the end of the loop is hard to predict. Volatile
 * keeps the compiler from packing them into a vector, which is slower. */
static inline void list_word(uint64_t bits, size_t base, volatile uint16_t *places)
{
    for (; bits; places += 4)
        for (size_t i = 0; i < 4; i++, bits &= bits - 1)
            places[i] = (uint16_t)(base + lowest_bit(bits | UINT64_C(1) << 63));
}
#endif

/* Which words have any bits is found first and with no branch, for the same reason. */
static size_t list_bits(uint64_t *bitmap, size_t count, uint16_t *places)
{
    const word_vector zero = {0};
    size_t word_count = (count + 63) / 64, listed = 0;
    if (count % 64 != 0)
        bitmap[count / 64] &= low_bits(count % 64);
    if (word_count <= 2 && !(word_count > 0 && (bitmap[0] | bitmap[word_count - 1])))
        return 0; /* a short text, as a rule */
    for (size_t first = 0; first < word_count; first += 32) {
        size_t size = min_size(word_count - first, 32), whole = size - size % (VECTOR_WORDS / 2);
        uint64_t empty_halves = 0;
        for (size_t i = 0; i < whole; i += VECTOR_WORDS / 2)
            empty_halves |= equal_words(load_words(bitmap + first + i), zero) << 2 * i;
        uint64_t occupied = ~(empty_halves & empty_halves >> 1) & 0x5555555555555555U;
        for (occupied &= low_bits(2 * size); occupied; occupied &= occupied - 1) {
            size_t word = first + lowest_bit(occupied) / 2;
            list_word(bitmap[word], 64 * word, places + listed);
            listed += count_bits(bitmap[word]);
        }
    }
    return listed;
}

#include "scan/probe_body.h"

typedef struct {
    _Alignas(64) uint32_t slots[SAMPLE_BATCH], wanted[SAMPLE_BATCH], found[SAMPLE_BATCH];
} sample_batch;

/* At the longest stride the words lie end to end, and need no gathering. */
static ALWAYS_INLINE void hash_grams(const filter_shape *shape, size_t words, bool packed,
                                     bool adjacent, const uint8_t *text, size_t count,
                                     sample_batch *batch)
{
    const size_t stride = shape->stride, width = shape->width;
    const byte_vector order = gather_order(stride);
    const word_vector one = (word_vector){0} + 1;
    const uint32_t fold = (uint32_t)fold_word(shape), shift = gram_shift(shape);
    for (size_t i = 0; i < count; i += VECTOR_WORDS, text += VECTOR_WORDS * stride) {
        __builtin_prefetch(text + FETCH_AHEAD);
        word_vector hash = {0};
#pragma GCC unroll 4
        for (size_t word = 0; word < words; word++) {
            const uint8_t *first = text + gram_word_offset(width, word);
            word_vector grams = adjacent ? load_words(first) : gather_words(first, order);
            hash += packed ? PACKED_BASES(grams, word) : (grams | fold) * gram_factor(word);
        }
        if (packed)
            hash *= gram_factor(0);
        store_words(batch->slots + i, hash >> shift);
        store_words(batch->wanted + i, GRAM_BITS(one, GRAM_REMIX(hash)));
    }
}

/* The usual shapes have loops of their own. */
static ALWAYS_INLINE void hash_batch(const filter_shape *shape, bool adjacent, const uint8_t *text,
                                     size_t count, sample_batch *batch)
{
    size_t words = (shape->width + 3U) / 4;
    if (words == 1 && !shape->packed)
        hash_grams(shape, 1, false, adjacent, text, count, batch);
    else if (words == 2 && !shape->packed)
        hash_grams(shape, 2, false, adjacent, text, count, batch);
    else if (words == 3 && !shape->packed)
        hash_grams(shape, 3, false, adjacent, text, count, batch);
    else if (words == 4 && !shape->packed)
        hash_grams(shape, 4, false, adjacent, text, count, batch);
    else if (words == 4)
        hash_grams(shape, 4, true, adjacent, text, count, batch);
    else
        hash_grams(shape, words, true, adjacent, text, count, batch);
}

/* Vectors hash the grams and test the bits, but plain loads fetch the words between: they are
 * twice as quick as a gather instruction. */
static void propose_sample(const filter *chosen, const uint8_t *text, size_t count,
                           uint64_t *bitmap)
{
    const filter_shape *shape = &chosen->shape;
    const uint32_t *table = chosen->table;
    sample_batch batch;
    for (size_t first = 0; first < count; first += SAMPLE_BATCH) {
        size_t size = (min_size(count - first, SAMPLE_BATCH) + 15) / 16 * 16;
        const uint8_t *grams = text + (first + 1) * shape->stride - 1;
        if (shape->stride == sizeof(uint32_t) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__)
            hash_batch(shape, true, grams, size, &batch);
        else
            hash_batch(shape, false, grams, size, &batch);

        for (size_t i = 0; i < size; i += 16)
#pragma GCC unroll 8
            for (size_t j = i; j < i + 16; j += 2) {
                uint64_t two; /* one load for two slots; either may be the low half */
                memcpy(&two, batch.slots + j, sizeof two);
                bool big = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__;
                ((volatile uint32_t *)batch.found)[j + big] = table[(uint32_t)two];
                ((volatile uint32_t *)batch.found)[j + !big] = table[two >> 32];
            }

        for (size_t i = 0; i < size; i += 64) {
            uint64_t bits = 0;
            for (size_t j = 0; j < 64 && i + j < size; j += VECTOR_WORDS) {
                word_vector wanted = load_words(batch.wanted + i + j);
                bits |= equal_words(load_words(batch.found + i + j) & wanted, wanted) << j;
            }
            bitmap[(first + i) / 64] = bits;
        }
    }
}

static ALWAYS_INLINE pair_vector load_pairs(const uint8_t *from)
{
    pair_vector pairs = (pair_vector)load_bytes(from);
    return __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? pairs << 8 | pairs >> 8 : pairs;
}

/* As for a Bloom filter, vectors hash and plain loads fetch. Fetches a multiple of 32. */
static void fetch_links(const filter *chosen, const uint8_t *text, size_t count,
                        volatile uint8_t *links)
{
    enum { BATCH = 1024 };
    const uint8_t *table = chosen->table;
    const uint16_t fold = (uint16_t)fold_word(&chosen->shape),
                   shift = (uint16_t)chain_shift(&chosen->shape);
    _Alignas(64) uint16_t slots[BATCH];
    for (size_t first = 0; first < count; first += BATCH, text += BATCH * CHAIN_STRIDE) {
        size_t size = min_size(count - first, BATCH);
        for (size_t i = 0; i < size; i += 32) {
            __builtin_prefetch(text + CHAIN_STRIDE * i + FETCH_AHEAD);
            for (size_t j = i; j < i + 32; j += VECTOR_SIZE / 2) {
                const uint8_t *grams = text + CHAIN_STRIDE * j;
                store_words(slots + j, (word_vector)(CHAIN_HASH(load_pairs(grams) | fold,
                                                                load_pairs(grams + 2) | fold) >>
                                                     shift));
            }
        }
        for (size_t i = 0; i < size; i += 32)
#pragma GCC unroll 16
            for (size_t j = 0; j < 32; j += 2) {
                uint32_t two;
                memcpy(&two, slots + i + j, sizeof two);
                __asm__("" : "+r"(two)); /* or the compiler loads each half by itself */
                bool big = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__;
                links[first + i + j + big] = table[(uint16_t)two];
                links[first + i + j + !big] = table[two >> 16];
            }
    }
}

/* The gram at an odd place is the second byte on of one start, and the first of the next. */
static size_t propose_chained(const filter *chosen, const uint8_t *text, size_t count,
                              uint16_t *starts)
{
    enum { BOTH_HALVES = 0x11 };
    uint8_t links[BLOCK_SIZE / CHAIN_STRIDE + 128];
    uint64_t bitmap[BLOCK_SIZE / CHAIN_STRIDE / 64];
    size_t items = (count + CHAIN_STRIDE - 1) / CHAIN_STRIDE, fetched = items + 2;
    fetch_links(chosen, text + 1, fetched, links);
    memset(links + fetched, 0, 64);
    for (size_t at = 0; at < items; at += 64) {
        uint64_t refused = 0;
#pragma GCC unroll 4
        for (uint8_t *link = links + at; link < links + at + 64; link += VECTOR_SIZE) {
            pair_vector own = (pair_vector)load_bytes(link);
            pair_vector second =
                (pair_vector)load_bytes(link + 1) >> 2 | (pair_vector)load_bytes(link + 2) >> 3;
            byte_vector passed = (byte_vector)(own | (own >> 1 & second)) & BOTH_HALVES;
            store_words(link, (word_vector)passed);
            refused |= equal_bytes(passed, (byte_vector){0}) << (link - links - at);
        }
        bitmap[at / 64] = ~refused;
    }
    uint16_t *listed = starts + BLOCK_SIZE / CHAIN_STRIDE, *next = starts;
    for (size_t i = 0, passing = list_bits(bitmap, items, listed); i < passing; i++) {
        size_t item = listed[i];
        *next = (uint16_t)(CHAIN_STRIDE * item);
        next += links[item] & 1;
        *next = (uint16_t)(CHAIN_STRIDE * item + 1);
        next += links[item] >> 4;
    }
    return (size_t)(next - starts);
}

/* Each pass doubles the length of the run that a bit vouches for. */
static void mark_runs(const bucket_table *letters, size_t least, const uint8_t *text, size_t count,
                      uint64_t *restrict bitmap)
{
    const lookup table = load_lookup(letters);
    size_t words = (count + 63) / 64;
    for (size_t word = 0; word <= words; word++) {
        __builtin_prefetch(text + 64 * word + FETCH_AHEAD);
        uint64_t others = 0;
#pragma GCC unroll 4
        for (size_t part = 0; part < 64; part += VECTOR_SIZE)
            others |=
                equal_bytes(look_up(table, load_bytes(text + 64 * word + part)), (byte_vector){0})
                << part;
        bitmap[word] = ~others;
    }
    for (size_t known = 1, step; known < least; known += step) {
        step = min_size(known, least - known);
        for (size_t word = 0; word < words; word++)
            bitmap[word] &= bits_ahead(bitmap + word, (unsigned)step);
        bitmap[words] &= bitmap[words] >> step;
    }
}

static void mark_reporting(const uint32_t *states, size_t count, uint64_t *bitmap)
{
    const word_vector one = (word_vector){0} + 1;
    for (size_t at = 0; at < count; at += 64) {
        uint64_t bits = 0;
#pragma GCC unroll 16
        for (size_t part = 0; part < 64; part += VECTOR_WORDS)
            bits |= equal_words(load_words(states + at + part) & one, one) << part;
        bitmap[at / 64] = bits;
    }
}

static ALWAYS_INLINE uint64_t mark_between(byte_vector bytes, uint8_t first, uint8_t last)
{
    typedef int8_t signed_vector __attribute__((vector_size(VECTOR_SIZE)));
    signed_vector moved =
        (signed_vector)(bytes + (uint8_t)(0x7f - last)); /* `last` is now the most */
    return true_bytes((byte_vector)(moved > (int8_t)(0x7e - (last - first))));
}

static void mark_bytes(const uint8_t *text, size_t count, byte_marks *restrict marks)
{
    for (size_t word = 0; 64 * word < count; word++) {
        __builtin_prefetch(text + 64 * word + FETCH_AHEAD);
        uint64_t digits = 0, letters = 0, hex = 0, dots = 0, colons = 0, dashes = 0,
                 underscores = 0;
#pragma GCC unroll 4
        for (size_t part = 0; part < 64; part += VECTOR_SIZE) {
            byte_vector bytes = load_bytes(text + 64 * word + part);
            digits |= mark_between(bytes, '0', '9') << part;
            letters |= mark_between(bytes | 0x20, 'a', 'z') << part;
            hex |= mark_between(bytes | 0x20, 'a', 'f') << part;
            dots |= true_bytes((byte_vector)(bytes == '.')) << part;
            colons |= true_bytes((byte_vector)(bytes == ':')) << part;
            dashes |= true_bytes((byte_vector)(bytes == '-')) << part;
            underscores |= true_bytes((byte_vector)(bytes == '_')) << part;
        }
        marks->digits[word] = digits;
        marks->letters[word] = letters;
        marks->hex[word] = hex | digits;
        marks->dots[word] = dots;
        marks->colons[word] = colons;
        marks->dashes[word] = dashes;
        marks->underscores[word] = underscores;
    }
}

static ALWAYS_INLINE void mark_links(const uint64_t *signs, const uint64_t *digits, unsigned most,
                                     const uint64_t *next, size_t count, uint64_t *restrict marked)
{
    for (size_t i = 0; i < count; i++) {
        uint64_t reached = 0;
#pragma GCC unroll 4
        for (unsigned length = most; length > 0; length--)
            reached = bits_ahead(digits + i, length) & (bits_ahead(next + i, length + 1) | reached);
        marked[i] = signs[i] & reached;
    }
    marked[count] = 0;
}

static void mark_groups(const uint64_t *signs, const uint64_t *digits, unsigned most, size_t count,
                        uint64_t *marked)
{
    uint64_t one_more[MARK_WORDS];
    if (most == 3) {
        mark_links(signs, digits, 3, signs, count, one_more);
        mark_links(signs, digits, 3, one_more, count, marked);
    } else {
        mark_links(signs, digits, 4, signs, count, one_more);
        mark_links(signs, digits, 4, one_more, count, marked);
    }
}

#define KERNELS                                                                                    \
    run_probe, propose_sample, propose_chained, mark_runs, mark_reporting, list_bits, mark_bytes,  \
        mark_groups
