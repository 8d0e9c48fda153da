/* Which way the next block goes: through one of the dictionary's filters, or in lanes.
 *
 * A sample has two routes. Most lists use few of a text's bytes: digests have no 'g', and names no
 * blank. So in place of its first stage, the scan may propose each start of a long enough run of
 * the patterns' alphabet. Those are quick to find, but may be many.
 *
 * A filter that is quick on one text lets everything through on another, and what pays on one
 * processor loses on the next. So the scan times a block now and then, and takes the route that has
 * been cheapest. The price of a route that is not in use sinks slowly, so each is tried again: the
 * worse it was, the later. Every route finds the same hits. */
#ifndef TRAWL_SCAN_ROUTE_H
#define TRAWL_SCAN_ROUTE_H

#include "dict/dict.h"
#include "scan/kernels.h"

enum {
    /* Between timed blocks there are at least so many bytes and nanoseconds, so that the clock
       costs under 1%. */
    TIMING_GAP = 65536,
    TIMING_PAUSE = 8000,
    LEAST_BLOCK = 1024 /* a shorter block counts as this long */
};

typedef struct {
    const filter *filters;
    size_t filter_count; /* 0 for lanes */
    bool by_runs, many_lanes;
    double price, last_seen; /* in nanoseconds for each byte */
    unsigned weight;         /* how many timings the price counts as */
} route;

typedef struct {
    route routes[MOST_FILTERS + 2];
    size_t count, current;
    size_t untimed, gap; /* bytes since the last timed block, and before the next */
    size_t last_length;  /* of the last block */
} router;

/* The routes of the tree, and those of an index with a sample. */
void trawl_router_open(router *routes, const trawl_dict *dict);
void trawl_router_open_for_index(router *routes, const pattern_index *index);

uint64_t trawl_nanoseconds(void);

/* Notes what a block took on the current route, which may then change. */
void trawl_router_note(router *routes, size_t bytes, uint64_t nanoseconds);

static inline const route *current_route(const router *routes)
{
    return &routes->routes[routes->current];
}

/* These go around a block. The first gives the time, or 0 if the block is not to be timed. The
 * scrap at the end of a long feed says little of a route, and is not. */
static inline uint64_t begin_block(const router *routes, size_t length)
{
    bool timed = routes->untimed >= routes->gap && routes->count > 1 &&
                 length >= min_size(routes->last_length, BLOCK_SIZE) / 4;
    return timed ? trawl_nanoseconds() : 0;
}

static inline void end_block(router *routes, uint64_t begun, size_t length)
{
    if (begun)
        trawl_router_note(routes, length, trawl_nanoseconds() - begun);
    routes->last_length = length;
    routes->untimed += max_size(length, LEAST_BLOCK);
}

#endif
