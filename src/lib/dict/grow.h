/* The first half of building the automaton: the bare tree, before it has fallbacks. */
#ifndef TRAWL_DICT_GROW_H
#define TRAWL_DICT_GROW_H

#include "base/growing.h"
#include "dict/tree.h"

/* A node that ends a pattern, or has other than one child. */
typedef struct {
    uint32_t node, child_count;
    uint32_t pattern; /* the lowest that ends here, or TRAWL_NONE */
} landmark;

typedef struct {
    growing labels;    /* of uint8_t: one for each node, in breadth-first order */
    growing landmarks; /* of landmark, in the same order */
} bare_tree;

/* Also writes each pattern's output, in which `next` joins equal patterns only.
 * Returns false for want of memory. Either way the caller releases the two arrays. */
bool trawl_grow_tree(bare_tree *bare, output *outputs, const trawl_pattern *patterns, size_t count,
                     const trawl_allocator *allocator);

#endif
