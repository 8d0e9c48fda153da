/* Runs a filter's stages (dict/filter.h) over a block. Every match that starts in the block lies
 * within one of the windows that come out, or runs from one to the block's end. */
#include "scan/finder.h"

enum { LONGEST_CARRY = 256 }; /* bytes; a block that needs more is left to the lanes */

/* How many bytes still depend on the text before the block: those until a walk from the root
 * catches up. No match that began earlier ends later. */
static size_t carried_bytes(const finder *find, const text_block *block)
{
    const trawl_dict *dict = find->dict;
    size_t at = 0, limit = min_size(block->length, LONGEST_CARRY);
    for (uint32_t old = find->state, fresh = dict->table.root; old != fresh && at < limit; at++) {
        old = step(dict, false, old, block->text[at]);
        fresh = step(dict, false, fresh, block->text[at]);
    }
    return at;
}

/* A sample's first stage. Lists starts, of which the last few may be past `count`. */
static size_t sample(finder *find, const filter *chosen, const uint8_t *text, size_t count)
{
    const scan_kernels *kernels = find->kernels;
    if (chosen->shape.chained)
        return kernels->chained(chosen, text, count, find->starts);
    size_t stride = chosen->shape.stride, items = (count + stride - 1) / stride;
    kernels->sample(chosen, text, items, find->bitmap);
    if (stride == 1)
        return kernels->list_bits(find->bitmap, items, find->starts);

    size_t samples = kernels->list_bits(find->bitmap, items, find->places);
    for (size_t i = 0; i < samples; i++)
        for (size_t offset = 0; offset < LONGEST_STRIDE; offset++)
            find->starts[i * stride + offset] = (uint16_t)(find->places[i] * stride + offset);
    return samples * stride;
}

/* The second stage. It has no branch to mispredict, so its cache misses overlap. */
static size_t keep_prefixes(finder *find, const filter *chosen, const uint8_t *text, size_t count)
{
    const filter_shape shape = chosen->shape;
    const uint8_t *key_lengths = chosen->key_lengths;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        uint16_t start = find->starts[i];
        uint8_t length = key_lengths[prefix_slot(&shape, load64(text + start))];
        find->starts[kept] = start;
        find->key_lengths[kept] = length;
        kept += length != 0;
    }
    return kept;
}

static size_t list_runs(finder *find, const bucket_table *letters, size_t least,
                        const uint8_t *text, size_t count)
{
    find->kernels->mark_runs(letters, least, text, count, find->bitmap);
    return find->kernels->list_bits(find->bitmap, count, find->starts);
}

size_t trawl_propose_keys(finder *find, const filter *chosen, const bucket_table *letters,
                          const uint8_t *text, size_t count)
{
    size_t proposed = letters ? list_runs(find, letters, least_length(&chosen->shape), text, count)
                              : sample(find, chosen, text, count);
    while (proposed > 0 && find->starts[proposed - 1] >= count)
        proposed--;
    return proposed > 0 ? keep_prefixes(find, chosen, text, proposed) : 0;
}

/* The third stage. A key that runs past the known text cannot be judged, and passes. */
static size_t keep_keys(const finder *find, const filter *chosen, const text_block *block,
                        size_t count, text_window *windows)
{
    enum { BATCH = 64 };
    const filter_shape shape = chosen->shape;
    const size_t length = block->length, longest = find->dict->tree.longest;
    const size_t judged = block->final ? SIZE_MAX : block->known;
    size_t kept = 0;
    for (size_t first = 0; first < count; first += BATCH) {
        const uint16_t *starts = find->starts + first;
        const uint8_t *key_lengths = find->key_lengths + first;
        size_t size = min_size(count - first, BATCH);
        uint64_t hashes[BATCH];
        for (size_t i = 0; i < size; i++) {
            hashes[i] = key_hash(&shape, block->text + starts[i], key_lengths[i]);
            __builtin_prefetch(&chosen->reaches[key_slot(&shape, hashes[i])]);
        }
        for (size_t i = 0; i < size; i++) {
            uint32_t slot = chosen->reaches[key_slot(&shape, hashes[i])];
            uint32_t bits = key_bits(hashes[i]);
            if (starts[i] + key_lengths[i] > judged)
                slot = UINT32_MAX;
            if ((slot & bits) == bits) {
                size_t reach = (slot & 0xff) == FAR_REACH ? longest : slot & 0xff;
                size_t end = starts[i] + max_size(reach, 1); /* a saved filter may say 0 */
                windows[kept++] = (text_window){starts[i], (uint16_t)min_size(end, length)};
            }
        }
    }
    return kept;
}

/* A probe's first stage. */
static size_t run_probe(finder *find, tuner *tune, const text_block *block, size_t judged)
{
    bool far = block->known > FAR_TEXT;
    if (is_time_to_choose(tune, judged))
        trawl_tuner_choose(tune, find->dict->info.isa, block->text, judged, far, find->starts);
    size_t count = find->kernels->probe(&tune->chosen, block->text, judged, far, find->starts);
    find->found_nothing = count == 0;
    return count;
}

/* The starts from here on must wait for the next feed, in the automaton's state. */
static size_t judged_starts(const filter *chosen, const text_block *block)
{
    return block->final ? block->length
                        : min_size(block->length,
                                   block->known - min_size(block->known, stages_span(chosen) - 1));
}

/* Lists a filter's windows in the order of their starts, and ends the list with an empty one. */
static size_t run_stages(finder *find, const filter *chosen, bool by_runs, const text_block *block,
                         text_window *windows)
{
    size_t judged = judged_starts(chosen, block), count;
    if (chosen->material) {
        size_t starts = run_probe(find, tuner_of(find, chosen), block, judged);
        count = keep_keys(find, chosen, block, keep_prefixes(find, chosen, block->text, starts),
                          windows);
        tuner_note(tuner_of(find, chosen), judged, starts - count);
    } else {
        size_t keys =
            trawl_propose_keys(find, chosen, by_runs ? &find->letters : NULL, block->text, judged);
        count = keep_keys(find, chosen, block, keys, windows);
    }
    uint16_t end = (uint16_t)block->length;
    if (judged < end)
        windows[count++] = (text_window){(uint16_t)judged, end};
    windows[count] = (text_window){end, end};
    return count;
}

/* The path that the text takes from here, or NULL. */
static ALWAYS_INLINE const tree_path *path_at(const path_table *paths, bool ignore_case,
                                              const uint8_t *text)
{
    const tree_path *path = paths->slots + first_path_slot(paths, load64(text));
    while (path->length > 0 && !is_same_text(text, path->bytes, path->length, ignore_case))
        path++;
    return path->length > 0 ? path : NULL;
}

/* Adds the hits of the first starts, up to one that is `late`. Returns how many those are. */
static ALWAYS_INLINE size_t settle_starts(finder *find, bool ignore_case, const uint8_t *text,
                                          size_t count, size_t carried, size_t late)
{
    const path_table *paths = find->dict->paths;
    size_t i = 0, hits = find->hit_count;
    for (; i < count && find->starts[i] < late; i++) {
        const tree_path *path = path_at(paths, ignore_case, text + find->starts[i]);
        if (path && find->starts[i] + path->length > carried) {
            find->hit_places[hits] = (uint16_t)(find->starts[i] + path->length - 1);
            find->hit_states[hits++] = path->state;
        }
    }
    find->hit_count = hits;
    return i;
}

/* With paths (dict/paths.h) the automaton walks only at the ends of the block, where a match may
 * lie partly outside it. No match lies within another, so their ends come in the order of their
 * starts. */
static void run_paths(finder *find, const filter *chosen, const text_block *block, size_t carried)
{
    const trawl_dict *dict = find->dict;
    tuner *tune = tuner_of(find, chosen);
    size_t judged = judged_starts(chosen, block), count = run_probe(find, tune, block, judged);
    walk(find, find->state, block->text, 0, carried);
    size_t late = block->length + 1 - dict->tree.longest, before = find->hit_count;
    size_t settled = dict->paths->fold
                         ? settle_starts(find, true, block->text, count, carried, late)
                         : settle_starts(find, false, block->text, count, carried, late);
    tuner_note(tune, judged, settled - (find->hit_count - before));
    find->state = walk(find, dict->table.root, block->text,
                       settled < count ? find->starts[settled] : judged, block->length);
}

bool trawl_run_filters(finder *find, const route *chosen, const text_block *block)
{
    size_t carried = carried_bytes(find, block);
    if (carried == LONGEST_CARRY)
        return false;
    if (find->dict->paths && chosen->filters == find->probed &&
        block->length >= carried + LONGEST_PATH) {
        run_paths(find, chosen->filters, block, carried);
        return true;
    }
    find->windows[1][0] = (text_window){(uint16_t)block->length, (uint16_t)block->length};
    size_t count = 0;
    for (size_t i = 0; i < chosen->filter_count; i++)
        count += run_stages(find, &chosen->filters[i], chosen->by_runs, block, find->windows[i]);
    return (count == 0 && carried == 0) || trawl_run_windows(find, block, carried);
}
