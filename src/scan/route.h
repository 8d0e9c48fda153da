/* Which way the next block goes: through one of the dictionary's filters, or in lanes.
 *
 * A filter that is quick on one text lets everything through on another, so the choice is made by
 * what the scan sees. It prices the work that each block took, and takes the route that has been
 * cheapest. The price of a route that is not in use sinks slowly, so each is tried again: the
 * worse it was, the later. No clock is read, and the same text always takes the same routes. */
#ifndef TRAWL_SCAN_ROUTE_H
#define TRAWL_SCAN_ROUTE_H

#include "dict/dict.h"
#include "scan/kernels.h"

typedef struct {
    size_t bytes;
    size_t starts, keys, windows; /* what passed each stage of a filter */
    size_t walked, in_lanes;      /* bytes that the automaton read, one by one and in lanes */
} work_done;

/* Prices are in picoseconds for each byte. */
typedef struct {
    const sieve *sieves;
    size_t sieve_count; /* 0 for lanes */
    unsigned first_stage_price;
    unsigned least_price; /* on a text in which nothing passes */
    unsigned price;       /* lately */
} route;

typedef struct {
    route routes[MOST_SIEVES + 1];
    size_t count, current;
    unsigned walk_price, lane_price;
    uint64_t spent, bytes; /* on the current route, since it was last priced */
} router;

void trawl_router_open(router *routes, const trawl_dict *dict, const scan_kernels *kernels);

/* Accounts for a block that took the current route, which may then change. */
void trawl_router_note(router *routes, const work_done *work);

static inline const route *current_route(const router *routes)
{
    return &routes->routes[routes->current];
}

#endif
