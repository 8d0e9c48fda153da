/* Filters. A filter finds the windows of a text in which a match could lie, so that the automaton
 * can skip the rest. It never decides that there is a match.
 *
 * An engine has one filter, or two when a few short patterns would spoil it for the long ones. Each
 * works in three stages, each slower and stricter than the last:
 *   1. Its kernel looks at all the text, a vector at a time, and proposes starts.
 *   2. The first bytes at a start are hashed into `key_lengths`, which says how many bytes every
 *      pattern that begins so has, or that none does.
 *   3. That many bytes, the key, are hashed into `reaches`, which says how long the longest pattern
 *      with that key is, or that there is none. That is the length of the window.
 * Collisions only shorten keys and lengthen windows, so no match is lost. The hashes here are part
 * of the saved form. */
#ifndef TRAWL_DICT_FILTER_H
#define TRAWL_DICT_FILTER_H

#include "dict/probe.h"

enum {
    MOST_FILTERS = 4,   /* a pair, a shuffle, and a sample with a shuffle for the short patterns */
    LONGEST_PREFIX = 8, /* the second stage hashes one word */
    LONGEST_KEY = 64,   /* enough for all of a SHA-256 digest in hex */
    FAR_REACH = 255,    /* stands for the length of the longest pattern */
    LEAST_GRAM = 4,
    LONGEST_GRAM = 16,
    LONGEST_STRIDE = 4 /* samples this far apart just fill a vector */
};

/* The first stage of a pair or a shuffle is a probe (probe.h). That of a sample looks only at every
 * `stride`th place. Whatever a pattern's start, one of its first `stride` grams (runs of `width`
 * bytes) lies at such a place, and `table` is a Bloom filter of all those grams.
 *
 * Short patterns have short grams, which are common. A `chained` sample asks for a second gram from
 * each pattern that has one. Its table has a byte for each hash, in which each half is for the
 * grams of one of the two offsets, and has the bits below. */
enum {
    CHAIN_ALONE = 1,  /* the first gram of a pattern with no second */
    CHAIN_FIRST = 2,  /* the first of two */
    CHAIN_NEXT = 4,   /* the second, at the next place */
    CHAIN_BEYOND = 8, /* the second, at the place after that */
    CHAIN_STRIDE = 2,
    CHAIN_WIDTH = 4,
    CHAIN_MOST_SIZE = 1 << 16,
    CHAIN_SPAN = 3 * CHAIN_STRIDE + CHAIN_WIDTH - 1
};

typedef struct {
    uint8_t engine; /* the trawl_engine that this filter belongs to */
    uint8_t kind;   /* the trawl_engine whose kernel it uses */
    uint8_t width;  /* of a sample's grams */
    uint8_t stride;
    uint8_t retired[6];    /* format version 1 kept a probe here, and in the table */
    uint8_t prefix_length; /* for the second stage */
    uint8_t fold;          /* or-ed into each byte before it is hashed: 0x20 ignores ASCII case */
    uint8_t packed;        /* the grams are DNA, and are packed into two bits for each base */
    uint8_t chained;
    uint8_t unused[2];
    uint32_t table_size, key_lengths_size, reaches_size; /* in bytes */
} filter_shape;

typedef struct {
    filter_shape shape;
    const void *table;
    const uint8_t *key_lengths;
    const uint32_t *reaches;  /* the length in the low byte, and a Bloom filter above it */
    probe_material *material; /* unless it is a sample; it is not saved */
} filter;

/* A gram is read as words of four bytes, the last of which may overlap the one before. Its hash is
 * the sum of each word times its factor. Two bits tell the four bases apart, in either case, so DNA
 * is first packed into one word. The macros here serve for numbers and for vectors. */
#define PACKED_BASES(word, index) (((word) >> 1 & 0x03030303U) << 2 * (uint32_t)(index))

static inline uint32_t gram_factor(size_t word)
{
    static const uint32_t factors[] = {0x9e3779b1, 0x85ebca77, 0xc2b2ae3d, 0x27d4eb2f};
    return factors[word];
}

static inline size_t gram_word_offset(size_t width, size_t word)
{
    return min_size(4 * word, width - 4);
}

/* The top bits of the hash choose a word of the table, and those of its remix three bits there. */
#define GRAM_REMIX(hash) (((hash) ^ (hash) >> 16) * 0x2c1b3c6dU)
#define GRAM_BITS(one, remix)                                                                      \
    ((one) << ((remix) >> 27) | (one) << ((remix) >> 22 & 31) | (one) << ((remix) >> 17 & 31))

static inline unsigned gram_shift(const filter_shape *shape)
{
    return 32 - lowest_bit(shape->table_size / sizeof(uint32_t));
}

/* The top bits of this 16-bit hash of a gram's halves are its place in a chained sample's table. */
#define CHAIN_HASH(first, second) ((((first)*0x9e37 & 0xffff) >> 3) + (second)*0x6b85)

static inline unsigned chain_shift(const filter_shape *shape)
{
    return 16 - lowest_bit(shape->table_size);
}

/* Every pattern of a sample has this many bytes. */
static inline size_t least_length(const filter_shape *shape)
{
    return max_size(shape->width + shape->stride - 1U, shape->prefix_length);
}

/* How many bytes from a start the first two stages may read. */
static inline size_t stages_span(const filter *chosen)
{
    const filter_shape *shape = &chosen->shape;
    if (chosen->material)
        return max_size(chosen->material->span, shape->prefix_length);
    return max_size(shape->chained ? CHAIN_SPAN : 0, least_length(shape));
}

static inline uint64_t fold_word(const filter_shape *shape)
{
    return shape->fold * 0x0101010101010101U;
}

/* The second stage, for the first eight bytes at a start. */
static inline size_t prefix_slot(const filter_shape *shape, uint64_t word)
{
    uint64_t prefix = (word | fold_word(shape)) & low_bits(8 * shape->prefix_length);
    return slot_of(prefix * GOLDEN_FACTOR, shape->key_lengths_size);
}

static inline uint64_t add_to_key(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * 0xd6e8feb86659fd93U;
    return hash ^ hash >> 32;
}

/* The third stage. Reads at least eight bytes. Keys of up to 16 take no branch. */
static inline uint64_t key_hash(const filter_shape *shape, const uint8_t *key, size_t length)
{
    uint64_t fold = fold_word(shape), kept = UINT64_MAX >> (64 - 8 * min_size(length, 8));
    uint64_t hash = add_to_key(0, (load64(key) | fold) & kept);
    for (size_t at = 8; at + 8 < length; at += 8)
        hash = add_to_key(hash, load64(key + at) | fold);
    return add_to_key(hash, (load64(key + max_size(length, 8) - 8) | fold) & kept);
}

static inline size_t key_slot(const filter_shape *shape, uint64_t hash)
{
    return slot_of(hash, shape->reaches_size / sizeof(uint32_t));
}

/* One bit in each of the three high bytes. */
static inline uint32_t key_bits(uint64_t hash)
{
    return 0x100U << (hash & 7) | 0x10000U << (hash >> 3 & 7) | 0x1000000U << (hash >> 6 & 7);
}

/* The patterns that a filter is for: those of a list with lengths in [shortest, longest]. */
typedef struct {
    const trawl_pattern *patterns; /* folded */
    size_t list_count;
    size_t count, shortest, longest;
    bool ignore_case;
    bool indexed;     /* what passes costs a lookup, and not a walk through a large tree */
    bool few_letters; /* so that each byte says little */
    bool bases;       /* and they are those of DNA or RNA */
} filter_share;

static inline bool in_share(const filter_share *share, size_t pattern)
{
    size_t length = share->patterns[pattern].length;
    return length >= share->shortest && length <= share->longest;
}

enum {
    SURVEYED_PATTERNS = 1024, /* so many tell what a list is like */
    LONG_ENOUGH = 8           /* patterns of this length spoil no sample */
};

/* Sets `few_letters` and `bases`. */
void trawl_survey_letters(filter_share *share);

/* What a sample of the share would be like. The stride is that of a Bloom filter. */
size_t trawl_sample_stride(const filter_share *share);
bool trawl_sample_is_chained(const filter_share *share);

/* Choose a sample's shape, and fill its zeroed table. */
void trawl_sample_shape(filter_shape *shape, const filter_share *share);
void trawl_sample_fill(const filter_shape *shape, const filter_share *share, void *table);

/* The share is not empty, and for a sample its patterns have at least LEAST_GRAM bytes. */
filter_shape trawl_filter_shape(trawl_engine engine, trawl_engine kind, const filter_share *share);

/* A shape with no room for reaches gets no third stage. Returns false for want of memory. Free the
 * filter either way. */
bool trawl_filter_build(filter *built, filter_shape shape, const filter_share *share,
                        const trawl_allocator *allocator);
void trawl_filter_free(filter *built, const trawl_allocator *allocator);

static inline size_t filter_memory(const filter_shape *shape)
{
    return (size_t)shape->table_size + shape->key_lengths_size + shape->reaches_size;
}

/* Whether a scan with a filter from outside stays within its arrays and the text. */
bool trawl_filter_is_valid(const filter *loaded);
bool trawl_filter_proposes_validly(const filter *loaded); /* its first two stages alone */

#endif
