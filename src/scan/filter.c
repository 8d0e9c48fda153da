/* The automaton inside the windows that a filter leaves (dict/sieve.h).
 *
 * Every match that starts in the block lies within a window, or runs from one to the block's end.
 * Windows that touch are joined, and each is walked from the root. So no byte is walked twice. */
#include "scan/finder.h"

enum { LONGEST_CARRY = 256 };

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

/* The first stage. Lists starts, of which the last few may be past `count`. */
static size_t propose(finder *find, const sieve *chosen, const uint8_t *text, size_t count)
{
    const scan_kernels *kernels = find->kernels;
    size_t stride = chosen->shape.stride, items = (count + stride - 1) / stride;
    propose_fn *kernel = chosen->shape.kind == TRAWL_ENGINE_PAIR      ? kernels->pair
                         : chosen->shape.kind == TRAWL_ENGINE_SHUFFLE ? kernels->shuffle
                                                                      : kernels->sample;
    kernel(chosen, text, items, find->bitmap);
    if (stride == 1)
        return kernels->list_bits(find->bitmap, items, find->starts);

    size_t samples = kernels->list_bits(find->bitmap, items, find->samples);
    for (size_t i = 0; i < samples; i++)
        for (size_t offset = 0; offset < LONGEST_STRIDE; offset++)
            find->starts[i * stride + offset] = (uint16_t)(find->samples[i] * stride + offset);
    return samples * stride;
}

/* The second stage. Like the third it has no branch to mispredict, so its cache misses overlap. */
static size_t keep_prefixes(finder *find, const sieve *chosen, const uint8_t *text, size_t count)
{
    const sieve_shape shape = chosen->shape;
    const uint8_t *key_lengths = chosen->key_lengths;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        uint16_t start = find->starts[i];
        uint8_t length = key_lengths[prefix_slot(&shape, load64(text + start))];
        find->samples[kept] = start;
        find->key_lengths[kept] = length;
        kept += length != 0;
    }
    return kept;
}

/* The third stage. A key that runs past the known text cannot be judged, and passes. */
static size_t keep_keys(const finder *find, const sieve *chosen, const text_block *block,
                        size_t count, text_window *windows)
{
    const sieve_shape shape = chosen->shape;
    const uint32_t *reaches = chosen->reaches;
    const size_t length = block->length, longest = find->dict->tree.longest;
    const size_t judged = block->final ? SIZE_MAX : block->known;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        size_t start = find->samples[i], key_length = find->key_lengths[i];
        uint64_t hash = key_hash(&shape, block->text + start, key_length);
        uint32_t slot = reaches[key_slot(&shape, hash)], bits = key_bits(hash);
        if (start + key_length > judged)
            slot = UINT32_MAX;
        size_t reach = (slot & 0xff) == FAR_REACH ? longest : slot & 0xff;
        windows[kept] = (text_window){(uint16_t)start, (uint16_t)min_size(start + reach, length)};
        kept += (slot & bits) == bits;
    }
    return kept;
}

/* Lists a sieve's windows in the order of their starts, and ends the list with an empty one. */
static void sift(finder *find, const sieve *chosen, const text_block *block, text_window *windows,
                 work_done *work)
{
    const sieve_shape *shape = &chosen->shape;
    size_t span = max_size(shape->width + shape->stride - 1, shape->prefix_length);
    size_t judged = block->length;
    if (!block->final)
        judged = min_size(judged, block->known - min_size(block->known, span - 1));

    size_t count = propose(find, chosen, block->text, judged);
    while (count > 0 && find->starts[count - 1] >= judged)
        count--;
    work->starts += count;
    count = keep_prefixes(find, chosen, block->text, count);
    work->keys += count;
    count = keep_keys(find, chosen, block, count, windows);
    work->windows += count;

    uint16_t end = (uint16_t)block->length;
    if (judged < end) /* the starts here must wait for the next feed, in the automaton's state */
        windows[count++] = (text_window){(uint16_t)judged, end};
    windows[count] = (text_window){end, end};
}

static ALWAYS_INLINE void walk_windows(finder *find, bool complete, const text_block *block,
                                       size_t carried, work_done *work)
{
    const text_window *one = find->windows[0], *other = find->windows[1];
    const uint32_t root = find->dict->table.root;
    uint32_t state = find->state;
    size_t start = 0, end = carried, walked = 0;
    for (;;) {
        bool from_one = one->start <= other->start;
        text_window next = from_one ? *one : *other;
        one += from_one;
        other += !from_one;
        bool last = next.start == block->length;
        if (next.start <= end && !last) {
            end = max_size(end, next.end);
            continue;
        }
        state = walk(find, complete, state, block->text, start, end);
        walked += end - start;
        if (last)
            break;
        state = root;
        start = next.start;
        end = next.end;
    }
    find->state = end == block->length ? state : root;
    work->walked += walked;
}

bool trawl_run_filter(finder *find, const route *chosen, const text_block *block, work_done *work)
{
    size_t carried = carried_bytes(find, block);
    if (carried == LONGEST_CARRY)
        return false;
    find->windows[1][0] = (text_window){(uint16_t)block->length, (uint16_t)block->length};
    for (size_t i = 0; i < chosen->sieve_count; i++)
        sift(find, &chosen->sieves[i], block, find->windows[i], work);
    if (is_complete(find->dict))
        walk_windows(find, true, block, carried, work);
    else
        walk_windows(find, false, block, carried, work);
    return true;
}
