#include "scan/finder.h"

#include <time.h>

void trawl_finder_open(finder *find, const trawl_dict *dict)
{
    find->dict = dict;
    find->kernels = trawl_kernels_for(dict->info.isa);
    find->state = dict->table.root;
    find->last_length = 0;
    trawl_router_open(&find->routes, dict);
    find->probed = NULL;
    find->found_nothing = false;
    for (const filter *one = dict->filters; one < dict->filters + dict->filter_count; one++)
        if (one->material) {
            trawl_tuner_open(tuner_of(find, one), one->material, dict->info.isa);
            if (one->shape.engine != TRAWL_ENGINE_SAMPLE)
                find->probed = one;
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

static uint64_t nanoseconds(void)
{
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec;
}

/* The scrap at the end of a long feed says little of a route, and is not timed. */
size_t trawl_find_hits(finder *find, const uint8_t *text, size_t length, bool final)
{
    bool timed =
        is_time_to_measure(&find->routes) && length >= min_size(find->last_length, BLOCK_SIZE) / 4;
    uint64_t start = timed ? nanoseconds() : 0;
    size_t done = find->last_length = take_route(find, text, length, final);
    if (timed)
        trawl_router_note(&find->routes, done, nanoseconds() - start);
    find->routes.untimed += max_size(done, LEAST_BLOCK);
    return done;
}
