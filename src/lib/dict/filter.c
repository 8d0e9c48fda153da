/* Builds a filter, and the two stages that are the same for every kind. */
#include "dict/filter.h"

#include "base/memory.h"

/* An empty slot turns a false start away, so small tables are kept sparse. The nearer they come to
 * the size of a core's cache, the more their own size matters. */
static uint32_t size_for(size_t count)
{
    static const struct {
        size_t bytes_each, most_bytes;
    } steps[] = {{64, 1 << 18}, {10, 1 << 20}, {4, UINT32_MAX}};
    size_t size = 1 << 10;
    for (size_t i = 0; i < sizeof steps / sizeof *steps; i++)
        size = max_size(size, min_size(count * steps[i].bytes_each, steps[i].most_bytes));
    return (uint32_t)size;
}

filter_shape trawl_filter_shape(trawl_engine engine, trawl_engine kind, const filter_share *share)
{
    filter_shape shape = {.engine = engine,
                          .kind = kind,
                          .stride = 1,
                          .prefix_length = (uint8_t)min_size(share->shortest, LONGEST_PREFIX),
                          .fold = share->ignore_case ? 0x20 : 0,
                          .key_lengths_size = size_for(share->count),
                          .reaches_size = size_for(share->count)};
    if (kind == TRAWL_ENGINE_SAMPLE)
        trawl_sample_shape(&shape, share);
    return shape;
}

/* The hashes read a whole word, which a short pattern does not have. */
static const uint8_t *padded(trawl_pattern pattern, uint8_t room[8])
{
    if (pattern.length >= 8)
        return pattern.bytes;
    memset(room, 0, 8);
    return memcpy(room, pattern.bytes, pattern.length);
}

static void fill_key_lengths(const filter_shape *shape, const filter_share *share, uint8_t *lengths)
{
    for (size_t i = 0; i < share->list_count; i++) {
        if (!in_share(share, i))
            continue;
        uint8_t room[8];
        uint8_t *slot = &lengths[prefix_slot(shape, load64(padded(share->patterns[i], room)))];
        *slot = (uint8_t)min_size(share->patterns[i].length, *slot ? *slot : LONGEST_KEY);
    }
}

static void fill_reaches(const filter *built, const filter_share *share, uint32_t *reaches)
{
    const filter_shape *shape = &built->shape;
    for (size_t i = 0; i < share->list_count; i++) {
        if (!in_share(share, i))
            continue;
        uint8_t room[8];
        const uint8_t *key = padded(share->patterns[i], room);
        uint64_t hash = key_hash(shape, key, built->key_lengths[prefix_slot(shape, load64(key))]);
        uint32_t *slot = &reaches[key_slot(shape, hash)];
        size_t reach = max_size(*slot & 0xff, min_size(share->patterns[i].length, FAR_REACH));
        *slot = (*slot & ~0xffU) | key_bits(hash) | (uint32_t)reach;
    }
}

bool trawl_filter_build(filter *built, filter_shape shape, const filter_share *share,
                        const trawl_allocator *allocator)
{
    void *table = shape.table_size ? trawl_allocate_zeroed(allocator, shape.table_size, 1) : NULL;
    uint8_t *key_lengths = trawl_allocate_zeroed(allocator, shape.key_lengths_size, 1);
    uint32_t *reaches =
        shape.reaches_size ? trawl_allocate_zeroed(allocator, shape.reaches_size, 1) : NULL;
    *built = (filter){shape, table, key_lengths, reaches, NULL};
    if ((shape.table_size && !table) || !key_lengths || (shape.reaches_size && !reaches))
        return false;

    if (shape.kind == TRAWL_ENGINE_SAMPLE)
        trawl_sample_fill(&shape, share, table);
    fill_key_lengths(&shape, share, key_lengths);
    if (reaches)
        fill_reaches(built, share, reaches);
    return true;
}

void trawl_filter_free(filter *built, const trawl_allocator *allocator)
{
    trawl_release(allocator, built->table);
    trawl_release(allocator, built->key_lengths);
    trawl_release(allocator, built->reaches);
}

static bool first_stage_is_valid(const filter_shape *shape)
{
    size_t width = shape->width, size = shape->table_size;
    if (shape->kind != TRAWL_ENGINE_SAMPLE)
        return shape->kind == TRAWL_ENGINE_PAIR || shape->kind == TRAWL_ENGINE_SHUFFLE;
    if (shape->chained && size > CHAIN_MOST_SIZE)
        return false;
    return shape->stride >= 1 && shape->stride <= LONGEST_STRIDE && width >= LEAST_GRAM &&
           width <= LONGEST_GRAM && size >= 2 * sizeof(uint32_t) && (size & (size - 1)) == 0;
}

bool trawl_filter_proposes_validly(const filter *loaded)
{
    const filter_shape *shape = &loaded->shape;
    uint8_t longest_key = 0;
    for (size_t slot = 0; slot < shape->key_lengths_size; slot++)
        if (loaded->key_lengths[slot] > longest_key)
            longest_key = loaded->key_lengths[slot];
    return first_stage_is_valid(shape) && longest_key <= LONGEST_KEY &&
           shape->engine >= TRAWL_ENGINE_PAIR && shape->engine <= TRAWL_ENGINE_SAMPLE &&
           shape->prefix_length >= 1 && shape->prefix_length <= LONGEST_PREFIX &&
           shape->key_lengths_size >= 1;
}

bool trawl_filter_is_valid(const filter *loaded)
{
    return trawl_filter_proposes_validly(loaded) && loaded->shape.reaches_size >= sizeof(uint32_t);
}
