#include "scan/route.h"

/* Rough picoseconds, measured on one processor. An error of a third changes little. */
enum {
    BLOCK_COST = 15000,
    START_COST = 800,
    KEY_COST = 2000,
    WINDOW_COST = 8000,
    WALK_COST = 1400,
    DEEP_WALK_COST = 6000,
    LANE_COST = 330,
    LARGE_LANE_COST = 600, /* in a table that is far larger than a core's cache */
    DEEP_LANE_COST = 2000,
    LARGE_TABLE = 1 << 20 /* slots */
};

enum {
    PRICING_BYTES = 8192, /* a route is priced each time that it has seen this many */
    SMOOTHING = 8,        /* so that one burst of matches does not drop a good filter */
    PATIENCE = 256        /* with SMOOTHING, holds the time lost in trials to 1 part in 32 */
};

static unsigned first_stage_price(const sieve_shape *shape, const scan_kernels *kernels)
{
    if (shape->kind == TRAWL_ENGINE_PAIR)
        return kernels->pair_cost;
    if (shape->kind == TRAWL_ENGINE_SHUFFLE)
        return kernels->pair_cost + kernels->shuffle_cost * shape->width * shuffle_count(shape);
    return kernels->sample_cost / shape->stride;
}

static void choose(router *routes)
{
    for (size_t i = 0; i < routes->count; i++)
        if (routes->routes[i].price < current_route(routes)->price)
            routes->current = i;
}

void trawl_router_open(router *routes, const trawl_dict *dict, const scan_kernels *kernels)
{
    bool complete = dict->table.rows == dict->tree.node_count;
    *routes = (router){.walk_price = complete ? WALK_COST : DEEP_WALK_COST,
                       .lane_price = dict->table.rows == 0           ? DEEP_WALK_COST
                                     : !complete                     ? DEEP_LANE_COST
                                     : dict->table.end > LARGE_TABLE ? LARGE_LANE_COST
                                                                     : LANE_COST};
    for (size_t i = 0; i < dict->sieve_count; i++) {
        const sieve *one = &dict->sieves[i];
        if (i == 0 || one->shape.filter != one[-1].shape.filter)
            routes->routes[routes->count++].sieves = one;
        route *filter = &routes->routes[routes->count - 1];
        filter->sieve_count++;
        filter->first_stage_price += first_stage_price(&one->shape, kernels);
        filter->price = filter->least_price = filter->first_stage_price;
    }
    if (dict->adapts || routes->count == 0)
        routes->routes[routes->count++] =
            (route){.least_price = routes->lane_price, .price = routes->lane_price};
    choose(routes);
}

static void reprice(router *routes)
{
    route *used = &routes->routes[routes->current];
    uint64_t seen = routes->spent / routes->bytes;
    used->price = (unsigned)(((SMOOTHING - 1) * (uint64_t)used->price + seen) / SMOOTHING);
    for (route *other = routes->routes; other < routes->routes + routes->count; other++)
        if (other != used && other->price > other->least_price)
            other->price -= min_size(other->price - other->least_price, used->price / PATIENCE + 1);
    routes->spent = routes->bytes = 0;
    choose(routes);
}

void trawl_router_note(router *routes, const work_done *work)
{
    routes->spent += BLOCK_COST + work->bytes * current_route(routes)->first_stage_price +
                     work->starts * START_COST + work->keys * KEY_COST +
                     work->windows * WINDOW_COST + work->walked * routes->walk_price +
                     work->in_lanes * routes->lane_price;
    routes->bytes += work->bytes;
    if (routes->bytes >= PRICING_BYTES)
        reprice(routes);
}
