/* Which way the next block goes: through one of the dictionary's filters, or in lanes.
 *
 * A filter that is quick on one text lets everything through on another, and what pays on one
 * processor loses on the next. So the scan times a block now and then, and takes the route that has
 * been cheapest. The price of a route that is not in use sinks slowly, so each is tried again: the
 * worse it was, the later. Every route finds the same hits. */
#ifndef TRAWL_SCAN_ROUTE_H
#define TRAWL_SCAN_ROUTE_H

#include "dict/dict.h"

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
    bool many_lanes;
    double price, last_seen; /* in nanoseconds for each byte */
    unsigned weight;         /* how many timings the price counts as */
} route;

typedef struct {
    route routes[MOST_FILTERS + 2];
    size_t count, current;
    size_t untimed, gap; /* bytes since the last timed block, and before the next */
} router;

void trawl_router_open(router *routes, const trawl_dict *dict);

/* Notes what a block took on the current route, which may then change. */
void trawl_router_note(router *routes, size_t bytes, uint64_t nanoseconds);

static inline const route *current_route(const router *routes)
{
    return &routes->routes[routes->current];
}

static inline bool is_time_to_measure(const router *routes)
{
    return routes->untimed >= routes->gap && routes->count > 1;
}

#endif
