/* Looking bytes up where a shuffle reaches only 16 entries: each half of a byte alone. */
#ifndef TRAWL_SCAN_HALVES_H
#define TRAWL_SCAN_HALVES_H

typedef struct {
    byte_vector low, high;
} lookup;

static inline lookup load_lookup(const bucket_table *table)
{
    return (lookup){load_sixteen(table->low), load_sixteen(table->high)};
}

static inline byte_vector look_up_low(lookup table, byte_vector bytes)
{
    return shuffle_sixteen(table.low, bytes & 15);
}

static inline byte_vector look_up(lookup table, byte_vector bytes)
{
    return look_up_low(table, bytes) & shuffle_sixteen(table.high, bytes >> 4);
}

#endif
