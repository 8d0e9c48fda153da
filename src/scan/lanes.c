/* The automaton over every byte, in lanes.
 *
 * One walk waits for each load before it can begin the next. So a block is cut into lanes, and one
 * loop takes a step in each. A lane does not know the state that the one before will end in, and
 * guesses. A state depends only on the last few bytes, so a wrong guess is soon forgotten: it is
 * enough to walk again from the true state until the two agree.
 *
 * The loop stores every state at a fixed place in a trace, and decides nothing. The reporting
 * states are picked out afterwards, a vector at a time and in the order of the text. */
#include "scan/finder.h"

enum {
    FEW_LANES = 4, /* for a short block, where mending would cost more than more lanes gain */
    SHORTEST_LANE = 12
};

static ALWAYS_INLINE void step_lanes(const trawl_dict *dict, bool complete, size_t lane_count,
                                     size_t lane_length, const uint8_t *text,
                                     uint32_t *restrict trace, uint32_t first)
{
    /* In a long run of one letter, the last state is a better guess than the root. A deep state
     * is no guess at all: every lane would pay to fall back from it. */
    uint32_t states[LANE_COUNT] = {first};
    for (size_t lane = 1; lane < lane_count; lane++)
        states[lane] = first < dict->table.end ? first : dict->table.root;
    for (size_t at = 0; at < lane_length; at++)
#pragma GCC unroll 16
        for (size_t lane = 0; lane < lane_count; lane++) {
            size_t place = lane * lane_length + at;
            trace[place] = states[lane] = step(dict, complete, states[lane], text[place]);
        }
}

/* Once one state of a lane is true, so are all that follow it. */
static void mend_lane(const trawl_dict *dict, const uint8_t *text, uint32_t *trace, size_t start,
                      size_t end)
{
    uint32_t state = trace[start - 1];
    for (size_t at = start; at < end; at++) {
        state = step(dict, false, state, text[at]);
        if (state == trace[at])
            return;
        trace[at] = state;
    }
}

static ALWAYS_INLINE size_t run_in(finder *find, size_t lane_count, size_t lane_length,
                                   const uint8_t *text)
{
    const trawl_dict *dict = find->dict;
    if (is_complete(dict))
        step_lanes(dict, true, lane_count, lane_length, text, find->trace, find->state);
    else
        step_lanes(dict, false, lane_count, lane_length, text, find->trace, find->state);
    size_t length = lane_count * lane_length;
    for (size_t start = lane_length; start < length; start += lane_length)
        mend_lane(dict, text, find->trace, start, start + lane_length);
    return length;
}

static void pick_hits(finder *find, size_t length)
{
    find->kernels->mark_reporting(find->trace, length, find->bitmap);
    find->hit_count = find->kernels->list_bits(find->bitmap, length, find->hit_places);
    for (size_t i = 0; i < find->hit_count; i++)
        find->hit_states[i] = find->trace[find->hit_places[i]];
}

/* A full block has a loop of its own, in which the distance between lanes is a constant. */
void trawl_run_lanes(finder *find, const uint8_t *text, size_t length, work_done *work)
{
    size_t done = 0;
    if (find->dict->table.rows > 0 && length >= FEW_LANES * SHORTEST_LANE) {
        if (length == TRACE_SIZE)
            done = run_in(find, LANE_COUNT, LANE_LENGTH, text);
        else if (length >= LANE_COUNT * LANE_COUNT * SHORTEST_LANE)
            done = run_in(find, LANE_COUNT, length / LANE_COUNT, text);
        else
            done = run_in(find, FEW_LANES, length / FEW_LANES, text);
        find->state = find->trace[done - 1];
        pick_hits(find, done);
    }
    find->state = walk(find, false, find->state, text, done, length);
    work->in_lanes += done;
    work->walked += length - done;
}
