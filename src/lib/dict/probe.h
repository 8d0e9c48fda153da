/* The first stage of a filter for a few patterns: a look at a few of the bytes from each start.
 *
 * Which bytes are worth a look depends on the text, so a dictionary has only the material, and a
 * first guess. Each scan then chooses its own. None of this is saved: it comes from the tree. */
#ifndef TRAWL_DICT_PROBE_H
#define TRAWL_DICT_PROBE_H

#include "dict/fold.h"
#include "dict/tree.h"

enum {
    PROBE_SPAN = 16,     /* a probe looks within this many bytes of a start */
    MOST_PLACES = 6,     /* and at no more than so many of them */
    SHUFFLE_BUCKETS = 8, /* one for each bit of a byte */
    MOST_SHUFFLES = 4,
    DEALINGS = 3 /* into the buckets of one, two and four shuffles */
};

/* Which of a shuffle's buckets allow each byte at one place. Processors that can look up only 16
 * entries use the looser forms, for each half of a byte. */
typedef struct {
    uint8_t whole[128]; /* a byte shares its entry with itself plus 128 */
    uint8_t low[16], high[16];
} bucket_table;

static inline bool looks_up_halves(trawl_isa isa)
{
    return isa != TRAWL_ISA_PORTABLE && isa != TRAWL_ISA_AVX512;
}

typedef enum {
    PROBE_EXACT, /* one pattern: text[start + offset] == bytes[offset] */
    PROBE_BYTES, /* the same, once the text is or-ed with folds[offset] */
    PROBE_WHOLE, /* some bucket allows the byte at each place */
    PROBE_LOW,   /* the same by the low half of each byte, which takes half the time */
    /* At one place, with a few bytes that four of their bits tell apart: the byte is the one that
     * those bits look up. */
    PROBE_FEW_ASCII, /* they are the low half, and the bytes are ASCII */
    PROBE_FEW
} probe_form;

/* The patterns are dealt into buckets. Each allows, at each offset, any byte that one of its
 * patterns has there, and so also every mixture of them. */
typedef struct {
    size_t shuffles;      /* 0 if there is no such dealing */
    bucket_table *tables; /* for each offset, one for each shuffle */
} dealing;

typedef struct probe_material probe_material;

typedef struct {
    const probe_material *material;
    dealing dealt;
    probe_form form;
    size_t width, most; /* the places in use, and those that could be; the best come first */
    uint8_t offsets[MOST_PLACES];
    uint8_t few[16], shift; /* the bytes, by their bits from `shift` on */
} probe;

struct probe_material {
    size_t span, shortest; /* some pattern, and every one, has so many bytes to look at */
    uint8_t bytes[PROBE_SPAN], folds[PROBE_SPAN];
    bool folded; /* some of those folds are not 0 */
    dealing dealings[DEALINGS];
    probe guess;  /* for a long text */
    probe strict; /* for a short one, where a false start costs most; it reads within `shortest` */
    size_t size;
    bucket_table tables[];
};

/* The material for the tree's patterns that are shorter than `below`. With `single` there is only
 * one. It allows every case of a letter, so a probe may look at text that is not folded. It has no
 * probes yet, and is one block. NULL for want of memory. */
probe_material *trawl_probe_material(const prefix_tree *tree, size_t below, bool single,
                                     bool ignore_case, const fold_map *fold, trawl_isa isa,
                                     const trawl_allocator *allocator);

/* Fills two tables that let through the first two bytes of each letter that the map changes. */
void trawl_allow_changes(const fold_map *fold, bucket_table tables[2]);

static inline void allow_byte(bucket_table *table, uint8_t byte, uint8_t bit)
{
    table->whole[byte % 128] |= bit;
    table->low[byte & 15] |= bit;
    table->high[byte >> 4] |= bit;
}

/* Costs are in vector instructions for a stretch of PRICED_BYTES. */
enum { PRICED_BYTES = 16384, FALSE_START_COST = 160 };

size_t trawl_place_cost(const probe *chosen, trawl_isa isa);

/* How many starts a probe lets through in PRICED_BYTES of some text. */
typedef size_t trial_fn(void *context, const probe *tried);

typedef struct {
    trawl_isa isa;
    trial_fn *trial; /* or NULL, to go by a guess at the text alone */
    void *context;
    unsigned caution; /* how many times the usual a false start costs */
    bool within_shortest;
    size_t
        fetch_cost; /* of text that comes from memory; places cost little until they outlast it */
} probe_choice;

/* The probe that costs least, with its false starts. */
probe trawl_choose_probe(const probe_material *material, probe_choice how);

#endif
