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
    LANE_COUNT = 8,     /* hides the latency of the first two caches; more do not fit registers */
    LANE_LENGTH = 1088, /* with a power of two, lanes would contend for one set of the cache */
    FEW_LANES = 4,      /* for a short text, where mending would cost more than more lanes gain */
    SHORTEST_LANE = 12,

    SHORT_LANE = 136, /* for MANY_LANES */
    /* Each of those runs this far into the next and overwrites its first states. By then the next
     * has warmed up, and seldom needs mending. */
    WARM_UP = 6,
    DEEP_WARM_UP = 48
};

_Static_assert(DEEP_WARM_UP + MANY_LANES * SHORT_LANE < BLOCK_SIZE, "the trace must hold them");

static ALWAYS_INLINE void step_lanes(const trawl_dict *dict, bool complete, size_t lane_count,
                                     size_t lane_length, const uint8_t *text,
                                     uint32_t *restrict trace, uint32_t first)
{
    /* In a long run of one letter, the last state is a better guess than the root. A deep state
     * is no guess at all: every lane would pay to fall back from it. */
    uint32_t states[LANE_COUNT] = {first};
    for (size_t lane = 1; lane < lane_count; lane++)
        states[lane] = first < dict->table.end ? first : dict->table.root;
    for (size_t at = 0; at < lane_length; at++) {
        /* Lanes are too short for the processor to see that they are read in order. */
        __builtin_prefetch(text + lane_count * (lane_length + at), 0, 2);
#pragma GCC unroll 16
        for (size_t lane = 0; lane < lane_count; lane++) {
            size_t place = lane * lane_length + at;
            trace[place] = states[lane] = step(dict, complete, states[lane], text[place]);
        }
    }
}

/* A load that goes to memory stalls a few lanes all together. With many, each can ask for the slot
 * that it will want in the next round, and by then it has arrived. */
static ALWAYS_INLINE void step_many(const trawl_dict *dict, bool complete, const uint8_t *text,
                                    lane_set *restrict lanes, size_t steps, size_t pitch,
                                    uint32_t *restrict trace)
{
    for (size_t count = lanes->count; steps > 0; steps--, text++, trace++) {
        for (size_t lane = 0; !complete && lane < count; lane++)
            prefetch_children(dict, lanes->states[lane]);
        for (size_t lane = 0; lane < count; lane++) {
            const uint8_t *byte = text + lanes->starts[lane];
            uint32_t state = step(dict, complete, lanes->states[lane], byte[0]);
            trace[lane * pitch] = lanes->states[lane] = state;
            prefetch_step(dict, complete, state, byte[1]);
        }
    }
}

void trawl_step_many(finder *find, const uint8_t *text, lane_set *lanes, size_t steps, size_t pitch)
{
    if (is_complete(find->dict))
        step_many(find->dict, true, text, lanes, steps, pitch, find->trace);
    else
        step_many(find->dict, false, text, lanes, steps, pitch, find->trace);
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

/* The trace is true up to `first_guess`, and a lane begins every `lane_length` bytes from there. */
static size_t read_trace(finder *find, const uint8_t *text, size_t first_guess, size_t lane_length,
                         size_t length)
{
    for (size_t start = first_guess; start < length; start += lane_length)
        mend_lane(find->dict, text, find->trace, start, min_size(start + lane_length, length));
    find->state = find->trace[length - 1];
    mark_trace(find, length);
    take_hits(find, find->bitmap, find->trace, length);
    return length;
}

static ALWAYS_INLINE size_t run_in(finder *find, size_t lane_count, size_t lane_length,
                                   const uint8_t *text)
{
    if (is_complete(find->dict))
        step_lanes(find->dict, true, lane_count, lane_length, text, find->trace, find->state);
    else
        step_lanes(find->dict, false, lane_count, lane_length, text, find->trace, find->state);
    return read_trace(find, text, lane_length, lane_length, lane_count * lane_length);
}

static size_t run_in_many(finder *find, const uint8_t *text)
{
    lane_set lanes = {.count = MANY_LANES};
    for (size_t lane = 0; lane < MANY_LANES; lane++) {
        lanes.starts[lane] = (uint16_t)(lane * SHORT_LANE);
        lanes.states[lane] = lane == 0 ? find->state : find->dict->table.root;
    }
    for (size_t at = 0; at < BLOCK_SIZE; at += 64)
        __builtin_prefetch(text + at);
    size_t steps = SHORT_LANE + (is_complete(find->dict) ? WARM_UP : DEEP_WARM_UP);
    trawl_step_many(find, text, &lanes, steps, SHORT_LANE);
    return read_trace(find, text, steps, SHORT_LANE, MANY_LANES * SHORT_LANE);
}

/* A full block has a loop of its own, in which the distance between lanes is a constant. */
size_t trawl_run_lanes(finder *find, const uint8_t *text, size_t length, bool many)
{
    size_t done = 0;
    if (find->dict->table.rows > 1) {
        if (many && length >= BLOCK_SIZE)
            return run_in_many(find, text);
        if (length >= LANE_COUNT * LANE_LENGTH)
            return run_in(find, LANE_COUNT, LANE_LENGTH, text);
        if (length >= LANE_COUNT * FEW_LANES * SHORTEST_LANE)
            done = run_in(find, LANE_COUNT, length / LANE_COUNT, text);
        else if (length >= FEW_LANES * SHORTEST_LANE)
            done = run_in(find, FEW_LANES, length / FEW_LANES, text);
    }
    length = min_size(length, BLOCK_SIZE);
    find->state = walk(find, find->state, text, done, length);
    return length;
}
