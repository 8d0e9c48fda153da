#include "commands/compare/duels.h"

#include "input/read/array.h"

/* A block's matches are held to be sorted, so it is small. A search reads a pattern's length before
 * its block, so a block is no shorter than the longest pattern. */
enum { SHORTEST_BLOCK = 4096 };

struct repeated_duels {
    const trawl_pattern *patterns;
    size_t count, block, memory;
    trawl_match_fn *on_match;
    void *context;
    trawl_match *held;
    size_t held_count, held_capacity;
    size_t offset;    /* of the text that the present search was given */
    uint32_t pattern; /* that it is for */
    trawl_single *singles[];
};

trawl_status duels_open(const trawl_pattern *patterns, size_t count, trawl_match_fn *on_match,
                        void *context, repeated_duels **out)
{
    size_t size = sizeof **out + count * sizeof(trawl_single *);
    repeated_duels *duels = *out = calloc(1, size);
    if (!duels)
        return TRAWL_NO_MEMORY;
    *duels = (repeated_duels){patterns, count, SHORTEST_BLOCK, size, on_match, .context = context};
    for (size_t i = 0; i < count; i++) {
        trawl_status status =
            trawl_single_build(patterns[i], TRAWL_METHOD_DUEL, NULL, &duels->singles[i]);
        if (status != TRAWL_OK)
            return status;
        duels->memory += trawl_single_memory(duels->singles[i]);
        if (patterns[i].length > duels->block)
            duels->block = patterns[i].length;
    }
    return TRAWL_OK;
}

static bool hold(void *context, const trawl_match *matches, size_t count)
{
    repeated_duels *duels = context;
    trawl_match *held =
        make_room(duels->held, duels->held_count + count, &duels->held_capacity, sizeof *held);
    if (!held)
        return false;
    duels->held = held;
    for (size_t i = 0; i < count; i++)
        held[duels->held_count++] = (trawl_match){duels->offset + matches[i].start,
                                                  duels->offset + matches[i].end, duels->pattern};
    return true;
}

static int in_order(const void *first, const void *second)
{
    const trawl_match *a = first, *b = second;
    if (a->end != b->end)
        return a->end < b->end ? -1 : 1;
    if (a->start != b->start)
        return a->start < b->start ? -1 : 1;
    return a->pattern < b->pattern ? -1 : a->pattern > b->pattern;
}

static trawl_status search_block(repeated_duels *duels, const char *text, size_t from, size_t to)
{
    duels->held_count = 0;
    for (duels->pattern = 0; duels->pattern < duels->count; duels->pattern++) {
        size_t before = duels->patterns[duels->pattern].length - 1;
        duels->offset = from > before ? from - before : 0;
        if (trawl_single_search(duels->singles[duels->pattern], text + duels->offset,
                                to - duels->offset, hold, duels) != TRAWL_OK)
            return TRAWL_NO_MEMORY; /* nothing else stops it */
    }
    if (duels->held_count == 0)
        return TRAWL_OK;
    if (duels->count > 1)
        qsort(duels->held, duels->held_count, sizeof *duels->held, in_order);
    return duels->on_match(duels->context, duels->held, duels->held_count) ? TRAWL_OK
                                                                           : TRAWL_STOPPED;
}

trawl_status duels_search(repeated_duels *duels, const char *text, size_t from, size_t to)
{
    trawl_status status = TRAWL_OK;
    for (; status == TRAWL_OK && from < to; from += duels->block)
        status =
            search_block(duels, text, from, to - from < duels->block ? to : from + duels->block);
    return status;
}

size_t duels_memory(const repeated_duels *duels)
{
    return duels->memory;
}

void duels_free(repeated_duels *duels)
{
    if (!duels)
        return;
    for (size_t i = 0; i < duels->count; i++)
        trawl_single_free(duels->singles[i]);
    free(duels->held);
    free(duels);
}
