#include "scan/finder.h"

/* Each value of a byte's high half has a bucket, so the table is exact for ASCII. */
static void allow_alphabet(bucket_table *letters, const byte_set *alphabet, bool ignore_case)
{
    *letters = (bucket_table){0};
    for (unsigned byte = 0; byte < 256; byte++)
        if (has_byte(alphabet, byte) ||
            (ignore_case && is_ascii_letter(byte) && has_byte(alphabet, byte ^ 0x20)))
            allow_byte(letters, byte, 1 << byte / 16 % SHUFFLE_BUCKETS);
}

void trawl_finder_open(finder *find, const trawl_dict *dict)
{
    find->dict = dict;
    find->kernels = trawl_kernels_for(dict->info.isa);
    find->state = dict->table.root;
    trawl_router_open(&find->routes, dict);
    find->probed = NULL;
    find->found_nothing = false;
    for (const filter *one = dict->filters; one < dict->filters + dict->filter_count; one++)
        if (one->material) {
            trawl_tuner_open(tuner_of(find, one), one->material, dict->info.isa);
            if (one->shape.engine != TRAWL_ENGINE_SAMPLE)
                find->probed = one;
        } else {
            allow_alphabet(&find->letters, &dict->tree.alphabet, one->shape.fold);
        }
    if (dict->index.shape.keys == KEYS_ANYWHERE) {
        trawl_router_open_for_index(&find->index_routes, &dict->index);
        allow_alphabet(&find->index_letters, &dict->index.alphabet, dict->index.shape.fold);
    }
    if (dict->info.folds_unicode)
        trawl_allow_changes(&dict->fold, find->changing);
    memset(find->padded, 0, sizeof find->padded);
}

/* Most letters are folded already, so a probe picks out the others. */
void trawl_fold_quickly(finder *find, uint8_t *text, size_t length)
{
    for (size_t at = 0; at < length; at += BLOCK_SIZE) {
        size_t count =
            list_pairs(find, find->changing, text + at, min_size(length - at, BLOCK_SIZE));
        for (size_t i = 0; i < count; i++)
            fold_letter(&find->dict->fold, text + at + find->starts[i],
                        length - at - find->starts[i]);
    }
}

size_t trawl_skim(finder *find, const uint8_t *text, size_t length)
{
    enum { LONGEST_SKIM = 16 * BLOCK_SIZE };
    tuner *tune = find->probed ? tuner_of(find, find->probed) : NULL;
    if (!tune || find->state != find->dict->table.root || length <= SHORT_TEXT ||
        is_time_to_choose(tune, length))
        return 0;
    /* The index may match in what is skipped, and an allowlist remembers only one block. */
    size_t most = find->dict->except && has_texts(find->dict) ? BLOCK_SIZE : LONGEST_SKIM;
    size_t skipped = find->kernels->probe(&tune->chosen, text, min_size(length - TEXT_SLACK, most),
                                          length > FAR_TEXT, NULL);
    tuner_note(tune, skipped, 0);
    return skipped;
}

/* A filter reads past its block, so the last bytes of the caller's text are scanned in a copy. The
 * other blocks end so that the next one's first place is read from whole lines of the cache. */
static text_block block_for_filter(finder *find, const filter *first, const uint8_t *text,
                                   size_t length, bool final)
{
    size_t past_line =
        ((uintptr_t)text + (first->material ? tuner_of(find, first)->chosen.offsets[0] : 0)) % 64;
    if (length > SHORT_TEXT)
        return (text_block){text, min_size(length - TEXT_SLACK, BLOCK_SIZE - past_line), length,
                            final};
    return (text_block){memcpy(find->padded, text, length), length, length, final};
}

static size_t take_route(finder *find, const uint8_t *text, size_t length, bool final)
{
    const route *chosen = current_route(&find->routes);
    find->hit_count = 0;
    if (find->dict->tree.pattern_count == 0)
        return min_size(length, BLOCK_SIZE);
    size_t skipped =
        find->found_nothing && chosen->filters == find->probed ? trawl_skim(find, text, length) : 0;
    find->found_nothing = skipped > 0 && skipped % BLOCK_SIZE == 0;
    if (skipped > 0)
        return skipped;
    if (chosen->filter_count > 0) {
        text_block block = block_for_filter(find, chosen->filters, text, length, final);
        if (trawl_run_filters(find, chosen, &block))
            return block.length;
    }
    return trawl_run_lanes(find, text, length, chosen->many_lanes);
}

size_t trawl_find_hits(finder *find, const uint8_t *text, size_t length, bool final)
{
    uint64_t begun = begin_block(&find->routes, length);
    size_t done = take_route(find, text, length, final);
    end_block(&find->routes, begun, done);
    return done;
}
