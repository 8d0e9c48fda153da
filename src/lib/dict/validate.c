/* Checks a tree that came from outside. Each check may rely on those before it. */
#include "dict/tree.h"

static bool groups_are_valid(const prefix_tree *tree)
{
    uint64_t before = 0;
    for (size_t i = 0; i < group_count(tree); i++) {
        if (tree->groups[i].before != before)
            return false;
        before += count_bits(tree->groups[i].junctions);
    }
    uint32_t past_the_end = tree->groups[group_count(tree) - 1].junctions;
    return before == tree->junction_count && past_the_end >> tree->node_count % GROUP_SIZE == 0 &&
           is_junction(tree, tree->node_count - 1);
}

/* Children follow their parents, in ranges that lie end to end and stop at the last node. */
static bool shape_is_valid(const prefix_tree *tree)
{
    const junction *junctions = tree->junctions;
    for (uint32_t i = 0; i < tree->junction_count; i++) {
        uint64_t distance = junctions[i].child_distance, next = junctions[i + 1].child_distance;
        if (distance == 0 || next + 1 < distance || next + 1 > distance + 256)
            return false;
    }
    return junctions[0].child_distance == 1 && junctions[tree->junction_count].child_distance == 0;
}

/* Every list of outputs ends, since each link leads to a shorter pattern or a higher number. */
static bool outputs_are_valid(const prefix_tree *tree)
{
    for (uint32_t pattern = 0; pattern < tree->pattern_count; pattern++) {
        uint32_t length = pattern_length(tree, pattern), next = tree->outputs[pattern].next;
        if (length == 0 || length < tree->shortest || length > tree->longest)
            return false;
        if (next != TRAWL_NONE && (next >= tree->pattern_count ||
                                   pattern_length(tree, next) + (next <= pattern) > length))
            return false;
    }
    return tree->shortest <= tree->longest && (tree->shortest > 0) == (tree->pattern_count > 0);
}

/* Fallbacks lead to a shallower level, and no node reports more bytes than lead to it. */
static bool level_is_valid(const prefix_tree *tree, node_range level, uint32_t depth)
{
    uint32_t limit = depth == 0 ? 1 : level.first, faults = 0;
    for (size_t node = level.first; node < level.end; node++)
        faults |= tree->fallbacks[node] >= limit;
    const junction *end = junction_from(tree, level.end);
    for (const junction *record = junction_from(tree, level.first); record < end; record++)
        faults |= record->output != TRAWL_NONE && (record->output >= tree->pattern_count ||
                                                   pattern_length(tree, record->output) > depth);
    return !faults;
}

bool trawl_tree_is_valid(const prefix_tree *tree)
{
    if (tree->node_count == 0 || !groups_are_valid(tree) || !shape_is_valid(tree) ||
        !outputs_are_valid(tree))
        return false;
    uint32_t depth = 0;
    for (node_range level = {ROOT, ROOT + 1}; level.first < tree->node_count; depth++) {
        if (!level_is_valid(tree, level, depth))
            return false;
        level = (node_range){level.end, children_of(tree, level.end - 1).end};
    }
    return depth - 1 == tree->longest;
}
