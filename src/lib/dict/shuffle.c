/* The first stage for a few dozen patterns. A bucket allows, at each of the first few places, any
 * byte that one of its patterns has there. It also allows every mixture of its patterns, so each
 * pattern goes to the bucket in which it adds the least. */
#include "dict/filter.h"
#include "dict/frequency.h"

enum {
    PATTERNS_PER_SHUFFLE = 32, /* with more, false starts cost more than another pass */
    FREQUENCY_SCALE = 1000
};

/* Each place costs as much as the first, so look at no more than it takes to turn most starts away.
 * Three will do when each pattern has its own bucket and begins with uncommon bytes. */
static size_t useful_width(const filter_share *share)
{
    enum { NARROW = 3, USUAL = 4, RARE = 250000 /* starts in FREQUENCY_SCALE cubed */ };
    if (share->few_letters || share->count > 2 * PATTERNS_PER_SHUFFLE)
        return SHUFFLE_WIDTH;
    size_t chance = 0;
    for (size_t i = 0; i < share->list_count; i++) {
        const uint8_t *bytes = share->patterns[i].bytes;
        size_t product = in_share(share, i);
        for (size_t place = 0; product > 0 && place < NARROW; place++)
            product *=
                place < share->patterns[i].length ? byte_frequency(bytes[place]) : FREQUENCY_SCALE;
        chance += product;
    }
    return share->count <= SHUFFLE_BUCKETS && chance <= RARE ? NARROW : USUAL;
}

void trawl_shuffle_shape(filter_shape *shape, const filter_share *share)
{
    size_t shuffles = min_size((share->count - 1) / PATTERNS_PER_SHUFFLE + 1, MOST_SHUFFLES);
    shape->width = (uint8_t)min_size(share->longest, useful_width(share));
    shape->table_size = (uint32_t)(shuffles * shape->width * sizeof(bucket_table));
}

typedef struct {
    bucket_table *tables; /* one for each place */
    uint8_t bit;
    float allowed[SHUFFLE_WIDTH]; /* the share of the text's bytes that passes each place */
} bucket;

static float allowed_with(const bucket *chosen, trawl_pattern pattern, size_t place)
{
    if (place >= pattern.length)
        return 1;
    uint8_t byte = ((const uint8_t *)pattern.bytes)[place];
    if (chosen->tables[place].whole[byte] & chosen->bit)
        return chosen->allowed[place];
    return chosen->allowed[place] + (float)byte_frequency(byte) / FREQUENCY_SCALE;
}

static float added_chance(const bucket *chosen, trawl_pattern pattern, size_t width)
{
    float before = 1, after = 1;
    for (size_t place = 0; place < width; place++) {
        before *= chosen->allowed[place];
        after *= allowed_with(chosen, pattern, place);
    }
    return after - before;
}

static void allow(bucket_table *table, uint8_t byte, uint8_t bit)
{
    table->whole[byte] |= bit;
    table->halves.low[byte & 15] |= bit;
    table->halves.high[byte >> 4] |= bit;
}

static void add_pattern(bucket *chosen, trawl_pattern pattern, size_t width, bool ignore_case)
{
    for (size_t place = 0; place < width; place++) {
        bucket_table *table = &chosen->tables[place];
        float allowed = allowed_with(chosen, pattern, place);
        if (place < pattern.length) {
            uint8_t byte = ((const uint8_t *)pattern.bytes)[place];
            allow(table, byte, chosen->bit);
            if (ignore_case && is_ascii_letter(byte))
                allow(table, byte ^ 0x20, chosen->bit);
        } else if (chosen->allowed[place] != 1) {
            for (size_t byte = 0; byte < 256; byte++)
                allow(table, (uint8_t)byte, chosen->bit);
        }
        chosen->allowed[place] = allowed;
    }
}

void trawl_shuffle_fill(const filter_shape *shape, const filter_share *share, bucket_table *tables)
{
    bucket buckets[MOST_SHUFFLES * SHUFFLE_BUCKETS] = {{.tables = tables, .bit = 1}};
    size_t width = shape->width, bucket_count = shuffle_count(shape) * SHUFFLE_BUCKETS;
    for (size_t i = 1; i < bucket_count; i++)
        buckets[i] = (bucket){.tables = tables + i / SHUFFLE_BUCKETS * width,
                              .bit = (uint8_t)(1 << i % SHUFFLE_BUCKETS)};

    /* The short patterns choose first: they make a bucket allow anything at its last places. */
    for (size_t length = 1; length <= width; length++)
        for (size_t i = 0; i < share->list_count; i++) {
            trawl_pattern pattern = share->patterns[i];
            if (!in_share(share, i) || min_size(pattern.length, width) != length)
                continue;
            size_t best = 0;
            float least = added_chance(&buckets[0], pattern, width);
            for (size_t other = 1; other < bucket_count; other++) {
                float added = added_chance(&buckets[other], pattern, width);
                if (added < least) {
                    least = added;
                    best = other;
                }
            }
            add_pattern(&buckets[best], pattern, width, share->ignore_case);
        }
}
