/* A lookup reads five places that are seldom in the cache, each named by the one before. So the
 * keys go through in batches, one step at a time, and their misses overlap. */
#include "scan/lookup.h"

enum { BATCH = 128 };

typedef struct {
    uint16_t start, length;
} key_place;

typedef struct {
    uint64_t hashes[BATCH];
    key_place places[BATCH];
    size_t count;
} key_batch;

typedef struct {
    const pattern_texts *texts;
    bool ignore_case, whole_tokens;
    stretch text;
    sighting_fn *sighted;
    void *context;
    uint32_t patterns[BATCH + LONGEST_RUN]; /* those that a key has led to */
    key_place places[BATCH + LONGEST_RUN];
    size_t count;
} suspects;

static void hash_keys(const pattern_index *index, const uint8_t *text, const uint16_t *starts,
                      const uint8_t *lengths, size_t first, key_batch *keys)
{
    const index_shape shape = index->shape;
    for (size_t i = 0; i < keys->count; i++) {
        keys->places[i] = (key_place){(uint16_t)(first + starts[i]), lengths[i]};
        keys->hashes[i] = index_hash(&shape, text + first + starts[i], lengths[i]);
        __builtin_prefetch(index->words + word_place(&shape, keys->hashes[i]));
    }
}

static void keep_likely(const pattern_index *index, key_batch *keys)
{
    const index_shape shape = index->shape;
    size_t kept = 0;
    for (size_t i = 0, count = keys->count; i < count; i++) {
        uint64_t hash = keys->hashes[kept] = keys->hashes[i], bits = word_bits(hash);
        keys->places[kept] = keys->places[i];
        kept += (index->words[word_place(&shape, hash)] & bits) == bits ? 1 : 0;
    }
    keys->count = kept;
    for (size_t i = 0; i < kept; i++)
        __builtin_prefetch(index->slots + run_start(&shape, keys->hashes[i]));
}

static void compare_suspects(suspects *found)
{
    for (size_t i = 0; i < found->count; i++)
        __builtin_prefetch(text_of(found->texts, found->patterns[i]).bytes);
    for (size_t i = 0; i < found->count; i++) {
        trawl_pattern pattern = text_of(found->texts, found->patterns[i]);
        const uint8_t *start = found->text.origin + found->places[i].start;
        size_t end = found->places[i].start + pattern.length;
        size_t longest = found->whole_tokens ? found->places[i].length : LONGEST_INDEXED;
        if (pattern.length >= found->places[i].length && pattern.length <= longest &&
            end > MARGIN && end <= found->text.end &&
            is_same_text(start, pattern.bytes, pattern.length, found->ignore_case))
            found->sighted(found->context, found->patterns[i], start, start + pattern.length);
    }
    found->count = 0;
}

static void follow_keys(const pattern_index *index, const key_batch *keys, suspects *found)
{
    const uint32_t mask = number_mask(found->texts->count);
    for (size_t i = 0; i < keys->count; i++) {
        const uint32_t *slot = index->slots + run_start(&index->shape, keys->hashes[i]);
        uint32_t tag = slot_tag(keys->hashes[i], mask);
        for (const uint32_t *end = slot + LONGEST_RUN; slot < end && *slot != 0; slot++)
            if ((*slot & ~mask) == tag) {
                found->places[found->count] = keys->places[i];
                found->patterns[found->count++] = (*slot & mask) - 1;
                __builtin_prefetch(found->texts->starts + (*slot & mask) - 1);
            }
        if (found->count >= BATCH)
            compare_suspects(found);
    }
}

void trawl_look_up(finder *find, stretch text, size_t first, size_t count, sighting_fn *sighted,
                   void *context)
{
    const pattern_index *index = &find->dict->index;
    suspects found;
    found.texts = &find->dict->texts;
    found.ignore_case = index->shape.fold;
    found.whole_tokens = index->shape.keys != KEYS_ANYWHERE;
    found.text = text;
    found.sighted = sighted;
    found.context = context;
    found.count = 0;
    key_batch keys;
    for (size_t done = 0; done < count; done += BATCH) {
        keys.count = min_size(count - done, BATCH);
        hash_keys(index, text.origin, find->starts + done, find->key_lengths + done, first, &keys);
        keep_likely(index, &keys);
        follow_keys(index, &keys, &found);
    }
    compare_suspects(&found);
}

void trawl_look_anywhere(finder *find, stretch text, sighting_fn *sighted, void *context)
{
    const pattern_index *index = &find->dict->index;
    const bucket_table *letters =
        current_route(&find->index_routes)->by_runs ? &find->index_letters : NULL;
    uint64_t begun = begin_block(&find->index_routes, text.end - MARGIN);
    size_t end = text.end + 1 - index->shape.shortest;
    for (size_t first = MARGIN + 1 - index->shape.longest; first < end; first += BLOCK_SIZE) {
        size_t count = trawl_propose_keys(find, &index->starts, letters, text.origin + first,
                                          min_size(end - first, BLOCK_SIZE));
        trawl_look_up(find, text, first, count, sighted, context);
    }
    end_block(&find->index_routes, begun, text.end - MARGIN);
}
