#include "dict/upgrade.h"

#include "base/memory.h"

/* The patterns that end at a node come first among its outputs. */
static void spell_outputs(const prefix_tree *tree, const uint32_t *parents, uint32_t node,
                          uint32_t depth, trawl_pattern *patterns)
{
    for (uint32_t pattern = output_of_node(tree, node);
         pattern != TRAWL_NONE && pattern_length(tree, pattern) == depth &&
         patterns[pattern].length == 0;
         pattern = tree->outputs[pattern].next) {
        uint8_t *bytes = (uint8_t *)patterns[pattern].bytes;
        for (uint32_t at = node, left = depth; left > 0; at = parents[at])
            bytes[--left] = tree->labels[at];
        patterns[pattern].length = depth;
    }
}

/* Each pattern has its room, and a length of 0 until it is spelled. */
static void spell_patterns(const prefix_tree *tree, uint32_t *parents, trawl_pattern *patterns)
{
    for (uint32_t node = ROOT, depth = 0, level_end = ROOT + 1; node < tree->node_count; node++) {
        node_range children = children_of(tree, node);
        for (uint32_t child = children.first; child < children.end; child++)
            parents[child] = node;
        spell_outputs(tree, parents, node, depth, patterns);
        if (node + 1 == level_end) {
            level_end = children.end;
            depth++;
        }
    }
}

trawl_status trawl_upgrade_indicators(const prefix_tree *tree, const trawl_options *options,
                                      trawl_dict **out)
{
    size_t count = tree->pattern_count, total = 0;
    for (uint32_t i = 0; i < count; i++)
        total += pattern_length(tree, i);
    if (total > TRAWL_MAX_TOTAL_LENGTH)
        return TRAWL_DAMAGED;
    const trawl_allocator *allocator = options->allocator;
    trawl_pattern *patterns = trawl_allocate(allocator, count, sizeof *patterns);
    uint32_t *parents = trawl_allocate(allocator, tree->node_count, sizeof *parents);
    uint8_t *bytes = trawl_allocate(allocator, total, 1), *room = bytes;
    bool has_room = patterns && parents && bytes;
    for (uint32_t i = 0; has_room && i < count; room += pattern_length(tree, i++))
        patterns[i] = (trawl_pattern){room, 0};
    if (has_room)
        spell_patterns(tree, parents, patterns);
    trawl_release(allocator, parents);
    trawl_status status =
        has_room ? trawl_dict_build(patterns, count, options, out) : TRAWL_NO_MEMORY;
    trawl_release(allocator, patterns);
    trawl_release(allocator, bytes);
    return status == TRAWL_EMPTY_PATTERN ? TRAWL_DAMAGED : status;
}
