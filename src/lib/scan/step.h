/* One step of a scan: by the table where there are rows, and by the tree below them. */
#ifndef TRAWL_SCAN_STEP_H
#define TRAWL_SCAN_STEP_H

#include "dict/dict.h"

/* The step from a state with no row. */
uint32_t trawl_step_deep(const trawl_dict *dict, uint32_t state, uint8_t byte);

static inline bool is_complete(const trawl_dict *dict)
{
    return dict->table.rows == dict->tree.node_count;
}

/* Whether some states lie past the part of the table that can be hoped to stay in the cache. */
static inline bool has_far_states(const trawl_dict *dict)
{
    return !is_complete(dict) || dict->table.end > NEAR_SLOTS;
}

/* A loop that knows the table to be complete says so, and is compiled without the test. */
static ALWAYS_INLINE uint32_t step(const trawl_dict *dict, bool complete, uint32_t state,
                                   uint8_t byte)
{
    const state_table *table = &dict->table;
    if (complete || __builtin_expect(state < table->end, true))
        return (table->next + table->class_of[byte])[state];
    return trawl_step_deep(dict, state, byte);
}

/* Asks for the first thing that the next step will read. A function that only prefetches must be
 * inlined by force, or gcc finds that it has no effect and drops the call. */
static ALWAYS_INLINE void prefetch_step(const trawl_dict *dict, bool complete, uint32_t state,
                                        uint8_t byte)
{
    const state_table *table = &dict->table;
    if (complete || state < table->end)
        __builtin_prefetch(table->next + table->class_of[byte] + state);
    else
        __builtin_prefetch(junction_from(&dict->tree, deep_node(table, state)));
}

/* Once that has arrived, asks for what a step from a deep state reads next. */
static ALWAYS_INLINE void prefetch_children(const trawl_dict *dict, uint32_t state)
{
    const prefix_tree *tree = &dict->tree;
    if (state < dict->table.end)
        return;
    uint32_t node = deep_node(&dict->table, state), first = children_of(tree, node).first;
    __builtin_prefetch(tree->labels + first);
    __builtin_prefetch(tree->groups + first / GROUP_SIZE);
}

/* The first pattern that a reporting state reports. */
static inline uint32_t first_output(const trawl_dict *dict, uint32_t state)
{
    const state_table *table = &dict->table;
    return state < table->end ? table->next[state - 1]
                              : junction_from(&dict->tree, deep_node(table, state))->output;
}

#endif
