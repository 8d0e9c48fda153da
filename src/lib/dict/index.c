#include "dict/index.h"

enum {
    KEYS_PER_WORD = 4, /* about one key in a hundred then passes the Bloom filter by chance */
    BATCH = 32         /* hashes made ahead, so that their slots are fetched side by side */
};

static uint64_t hash_of(const pattern_index *index, trawl_pattern text)
{
    const filter *starts = &index->starts;
    size_t length = index->shape.keys == KEYS_ANYWHERE
                        ? starts->key_lengths[prefix_slot(&starts->shape, load64(text.bytes))]
                        : text.length;
    return index_hash(&index->shape, text.bytes, length);
}

/* Whether its first bytes have a short period, so that a text which repeats has its key at start
 * after start. That is just what fallbacks are for. */
static bool overlaps_itself(trawl_pattern text)
{
    enum { LEAST_OVERLAP = 8, LONGEST_PERIOD = 8, LOOKED_AT = 24 };
    const uint8_t *bytes = text.bytes;
    size_t length = min_size(text.length, LOOKED_AT);
    size_t longest = min_size(LONGEST_PERIOD, length - min_size(length, LEAST_OVERLAP));
    for (size_t period = 1; period <= longest; period++)
        if (load64(bytes) == load64(bytes + period) &&
            memcmp(bytes, bytes + period, length - period) == 0)
            return true;
    return false;
}

static bool insert(pattern_index *index, uint64_t hash, const pattern_texts *texts,
                   uint32_t pattern)
{
    uint32_t *slot = (uint32_t *)index->slots + run_start(&index->shape, hash);
    uint32_t mask = number_mask(texts->count), tag = slot_tag(hash, mask);
    size_t sharing = 0;
    for (size_t run = 0; *slot != 0; slot++)
        if (++run == LONGEST_RUN || (sharing += (*slot & ~mask) == tag) == MOST_SHARING)
            return false;
    if (index->shape.keys == KEYS_ANYWHERE && overlaps_itself(text_of(texts, pattern)))
        return false;
    *slot = tag | (pattern + 1);
    ((uint64_t *)index->words)[word_place(&index->shape, hash)] |= word_bits(hash);
    return true;
}

static void insert_all(pattern_index *index, uint8_t *offered, const pattern_texts *texts)
{
    for (uint32_t next = 0; next < texts->count;) {
        uint64_t hashes[BATCH];
        uint32_t patterns[BATCH];
        size_t count = 0;
        for (; count < BATCH && next < texts->count; next++) {
            patterns[count] = next;
            count += offered[next] ? 1 : 0;
        }
        for (size_t i = 0; i < count; i++) {
            hashes[i] = hash_of(index, text_of(texts, patterns[i]));
            __builtin_prefetch(index->slots + run_start(&index->shape, hashes[i]), 1);
            __builtin_prefetch(index->words + word_place(&index->shape, hashes[i]), 1);
        }
        for (size_t i = 0; i < count; i++)
            offered[patterns[i]] = insert(index, hashes[i], texts, patterns[i]);
    }
}

static byte_set first_bytes(const uint8_t *offered, const pattern_texts *texts, size_t length)
{
    bool seen[256] = {false};
    for (uint32_t text = 0; text < texts->count; text++) {
        const uint8_t *bytes = text_of(texts, text).bytes;
        for (size_t at = 0, end = offered[text] ? length : 0; at < end; at++)
            seen[bytes[at]] = true;
    }
    return set_of(seen);
}

bool trawl_index_build(pattern_index *index, const index_plan *plan, const pattern_texts *texts,
                       const trawl_allocator *allocator)
{
    const filter_share *share = &plan->share;
    index->shape = (index_shape){.keys = plan->keys,
                                 .fold = share->ignore_case ? 0x20 : 0,
                                 .shortest = (uint8_t)share->shortest,
                                 .longest = (uint8_t)share->longest,
                                 .word_count = (uint32_t)(share->count / KEYS_PER_WORD + 1),
                                 .slot_count = (uint32_t)(2 * share->count)};
    index->words = trawl_allocate_zeroed(allocator, index->shape.word_count, sizeof(uint64_t));
    index->slots =
        trawl_allocate_zeroed(allocator, index->shape.slot_count + LONGEST_RUN, sizeof(uint32_t));
    if (!index->words || !index->slots)
        return false;
    if (plan->keys == KEYS_ANYWHERE) {
        filter_shape shape = trawl_filter_shape(TRAWL_ENGINE_SAMPLE, TRAWL_ENGINE_SAMPLE, share);
        shape.reaches_size = 0;
        if (!trawl_filter_build(&index->starts, shape, share, allocator))
            return false;
        index->alphabet = first_bytes(plan->offered, texts, least_length(&shape));
    }
    insert_all(index, plan->offered, texts);
    return true;
}

void trawl_index_free(pattern_index *index, const trawl_allocator *allocator)
{
    trawl_release(allocator, index->words);
    trawl_release(allocator, index->slots);
    trawl_filter_free(&index->starts, allocator);
}

bool trawl_index_is_valid(const pattern_index *index, const pattern_texts *texts)
{
    const index_shape *shape = &index->shape;
    uint32_t mask = number_mask(texts->count), faults = 0;
    for (size_t i = 0; i < (size_t)shape->slot_count + LONGEST_RUN; i++)
        faults |= (index->slots[i] != 0) & ((index->slots[i] & mask) - 1 >= texts->count);
    return !faults && shape->word_count > 0 && shape->shortest > 0 &&
           shape->shortest <= shape->longest && (shape->fold & ~0x20) == 0 &&
           (shape->keys != KEYS_ANYWHERE || (index->starts.shape.kind == TRAWL_ENGINE_SAMPLE &&
                                             trawl_filter_proposes_validly(&index->starts)));
}
