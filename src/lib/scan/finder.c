#include "scan/finder.h"

#include <time.h>

void trawl_finder_open(finder *find, const trawl_dict *dict)
{
    find->dict = dict;
    find->kernels = trawl_kernels_for(dict->info.isa);
    find->state = dict->table.root;
    find->last_length = 0;
    trawl_router_open(&find->routes, dict);
    memset(find->padded, 0, sizeof find->padded);
}

/* A filter reads past its block, so the last bytes of the caller's text are scanned in a copy. */
static text_block block_for_filter(finder *find, const uint8_t *text, size_t length, bool final)
{
    if (length > SHORT_TEXT)
        return (text_block){text, min_size(length - TEXT_SLACK, BLOCK_SIZE), length, final};
    return (text_block){memcpy(find->padded, text, length), length, length, final};
}

static size_t take_route(finder *find, const uint8_t *text, size_t length, bool final)
{
    const route *chosen = current_route(&find->routes);
    find->hit_count = 0;
    if (find->dict->tree.pattern_count == 0)
        return min_size(length, BLOCK_SIZE);
    if (chosen->filter_count > 0) {
        text_block block = block_for_filter(find, text, length, final);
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
    bool timed = is_time_to_measure(&find->routes) && length >= find->last_length / 4;
    uint64_t start = timed ? nanoseconds() : 0;
    size_t done = find->last_length = take_route(find, text, length, final);
    if (timed)
        trawl_router_note(&find->routes, done, nanoseconds() - start);
    find->routes.untimed += max_size(done, LEAST_BLOCK);
    return done;
}
