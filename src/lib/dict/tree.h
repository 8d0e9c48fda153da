/* The fallback automaton: the tree of the patterns' prefixes, with fallbacks and outputs.
 *
 * Nodes are numbered breadth first, so a node's children are neighbours, and a fallback always
 * has a lower number than its node. A node costs five bytes: the label of the edge that leads to
 * it, and its fallback. That is enough for most nodes of a large tree, which have one child and
 * report nothing. The others are junctions, and have a record too. */
#ifndef TRAWL_DICT_TREE_H
#define TRAWL_DICT_TREE_H

#include <trawl/dict.h>

#include "base/byte_set.h"

enum {
    ROOT = 0,
    GROUP_SIZE = 32,
    LABEL_PADDING = 8 /* labels are searched a word at a time */
};

/* GROUP_SIZE neighbouring nodes. A junction's record is found by counting those before it. */
typedef struct {
    uint32_t junctions; /* a bit for each node */
    uint32_t before;    /* junctions in all earlier groups */
} node_group;

typedef struct {
    /* A node's number plus this is its first child's. It holds for the junction and for the plain
     * nodes just before it, since a node with one child leaves the distance as it was. */
    uint32_t child_distance;
    uint32_t output; /* the first pattern to report, or TRAWL_NONE */
} junction;

/* One for each pattern. Following `next` lists all that end with it: its equals of higher number,
 * and then the shorter patterns that are its suffixes, longest first. */
typedef struct {
    uint32_t facts; /* the length, and above it the fields below */
    uint32_t next;  /* or TRAWL_NONE */
} output;

enum {
    LENGTH_MASK = (1 << 25) - 1,
    OUTRANKED = 1 << 27 /* a pattern of lower number is its prefix, or its equal */
};

typedef struct {
    const uint8_t *labels;     /* node_count, and the padding */
    const uint32_t *fallbacks; /* node_count */
    const node_group *groups;
    const junction *junctions; /* junction_count, and one more for the distance after the last */
    const output *outputs;     /* pattern_count */
    uint32_t node_count, junction_count, pattern_count;
    uint32_t shortest, longest;
    byte_set alphabet; /* the labels */
} prefix_tree;

static inline size_t group_count(const prefix_tree *tree)
{
    return tree->node_count / GROUP_SIZE + 1;
}

static inline uint32_t pattern_length(const prefix_tree *tree, uint32_t pattern)
{
    return tree->outputs[pattern].facts & LENGTH_MASK;
}

static inline bool is_junction(const prefix_tree *tree, uint32_t node)
{
    return tree->groups[node / GROUP_SIZE].junctions >> node % GROUP_SIZE & 1;
}

/* The record of the first junction at or after a node. */
static inline const junction *junction_from(const prefix_tree *tree, uint32_t node)
{
    node_group group = tree->groups[node / GROUP_SIZE];
    uint32_t earlier = group.junctions & ((UINT32_C(1) << node % GROUP_SIZE) - 1);
    return tree->junctions + group.before + count_bits(earlier);
}

static inline uint32_t output_of_node(const prefix_tree *tree, uint32_t node)
{
    return is_junction(tree, node) ? junction_from(tree, node)->output : TRAWL_NONE;
}

typedef struct {
    uint32_t first, end;
} node_range;

static inline node_range children_of(const prefix_tree *tree, uint32_t node)
{
    const junction *record = junction_from(tree, node);
    return (node_range){node + record->child_distance,
                        node + 1 + record[is_junction(tree, node)].child_distance};
}

/* Where the edge with this label leads, or TRAWL_NONE. */
static inline uint32_t child_of(const prefix_tree *tree, uint32_t node, uint8_t label)
{
    const uint64_t ones = 0x0101010101010101U;
    node_range children = children_of(tree, node);
    for (uint32_t at = children.first; at < children.end; at += 8) {
        uint64_t differences = load64(tree->labels + at) ^ ones * label;
        uint64_t equal = (differences - ones) & ~differences & ones << 7;
        if (equal) {
            uint32_t child = at + lowest_bit(equal) / 8;
            return child < children.end ? child : TRAWL_NONE;
        }
    }
    return TRAWL_NONE;
}

/* The step of Morris and Pratt, on a tree: fall back until the letter can be added. */
static inline uint32_t step_in_tree(const prefix_tree *tree, uint32_t node, uint8_t label)
{
    for (;; node = tree->fallbacks[node]) {
        uint32_t child = child_of(tree, node, label);
        if (child != TRAWL_NONE)
            return child;
        if (node == ROOT)
            return ROOT;
    }
}

/* The patterns are already folded, and within the limits. A tree that would take more than
 * `budget` bytes may be refused early. Free the tree even when this fails. */
trawl_status trawl_tree_build(prefix_tree *tree, const trawl_pattern *patterns, size_t count,
                              size_t budget, const trawl_allocator *allocator);
/* Whether some pattern lies within another that is not its equal. */
bool trawl_tree_nests(const prefix_tree *tree);
size_t trawl_tree_memory(const prefix_tree *tree);
void trawl_tree_free(prefix_tree *tree, const trawl_allocator *allocator);

/* Whether arrays from outside keep every promise that a scan relies on. */
bool trawl_tree_is_valid(const prefix_tree *tree);

#endif
