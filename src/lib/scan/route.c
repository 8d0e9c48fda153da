#include "scan/route.h"

#include <time.h>

#include "scan/step.h"

enum {
    LEAST_WEIGHT = 4, /* so that a route which is tried again and is still slow is soon left */
    MOST_WEIGHT = 48, /* so that a burst of matches does not drop a filter that was long good */
    PATIENCE = 512, /* with LEAST_WEIGHT, holds the time lost in trying a route to 1 part in 128 */
    STEEPEST = 3    /* a block that takes more times the last than this was probably interrupted */
};

/* First guesses, on the hopeful side. A guess that is too low is soon corrected. */
static const double filter_price = 0.1, lane_price = 0.4, many_lanes_price = 1;

static route *add_route(router *routes, double price)
{
    route *added = &routes->routes[routes->count++];
    added->price = added->last_seen = price;
    added->weight = LEAST_WEIGHT;
    return added;
}

/* For the sample of the last route. */
static void add_runs(router *routes)
{
    route *added = &routes->routes[routes->count++];
    *added = added[-1];
    added->by_runs = true;
}

void trawl_router_open_for_index(router *routes, const pattern_index *index)
{
    *routes = (router){.gap = TIMING_GAP};
    add_route(routes, filter_price)->filters = &index->starts;
    add_runs(routes);
}

void trawl_router_open(router *routes, const trawl_dict *dict)
{
    *routes = (router){.gap = TIMING_GAP};
    for (const filter *one = dict->filters; one < dict->filters + dict->filter_count; one++) {
        if (one == dict->filters || one->shape.engine != one[-1].shape.engine)
            add_route(routes, filter_price)->filters = one;
        routes->routes[routes->count - 1].filter_count++;
    }
    if (routes->count > 0 &&
        routes->routes[routes->count - 1].filters->shape.kind == TRAWL_ENGINE_SAMPLE)
        add_runs(routes);
    if (!dict->adapts && routes->count > 0)
        return;
    add_route(routes, lane_price);
    if (has_far_states(dict) && dict->table.rows > 1)
        add_route(routes, many_lanes_price)->many_lanes = true;
}

uint64_t trawl_nanoseconds(void)
{
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec;
}

void trawl_router_note(router *routes, size_t bytes, uint64_t nanoseconds)
{
    route *used = &routes->routes[routes->current];
    double seen = (double)(nanoseconds + 1) / (double)bytes, most = STEEPEST * used->last_seen;
    used->price += ((seen < most ? seen : most) - used->price) / used->weight;
    used->weight += used->weight < MOST_WEIGHT;
    used->last_seen = seen;
    for (size_t i = 0; i < routes->count; i++) {
        route *other = &routes->routes[i];
        if (other != used) {
            other->price -= used->price / PATIENCE;
            other->weight -= other->weight > LEAST_WEIGHT;
        }
        if (other->price < current_route(routes)->price)
            routes->current = i;
    }
    routes->untimed = 0;
    routes->gap = current_route(routes) == used
                      ? max_size((size_t)(TIMING_PAUSE / seen), TIMING_GAP)
                      : TIMING_GAP;
}
