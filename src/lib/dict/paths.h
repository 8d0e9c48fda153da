/* For a few patterns of which none lies within another: each one's whole path through the tree, so
 * that a start is settled by one comparison in place of a step for each byte. */
#ifndef TRAWL_DICT_PATHS_H
#define TRAWL_DICT_PATHS_H

#include "dict/table.h"

enum { LONGEST_PATH = 32, MOST_PATHS = 64 };

typedef struct {
    uint8_t bytes[LONGEST_PATH];
    uint32_t length; /* 0 in a free slot */
    uint32_t node;   /* where it leads */
    uint32_t state;
} tree_path;

/* An open hash table, by the first bytes. One block. */
typedef struct {
    uint64_t kept, fold; /* and-ed and or-ed with the first word at a start */
    unsigned shift;
    size_t slot_count;
    tree_path slots[];
} path_table;

static inline size_t first_path_slot(const path_table *paths, uint64_t word)
{
    return (size_t)(((word | paths->fold) & paths->kept) * GOLDEN_FACTOR >> paths->shift);
}

static inline size_t paths_memory(const path_table *paths)
{
    return paths ? sizeof *paths + paths->slot_count * sizeof *paths->slots : 0;
}

/* Goes through the tree depth first, and calls `visit` at the first node of each branch that ends a
 * pattern or is `deepest`, which is at most LONGEST_PATH. Returns false as soon as that does. */
typedef bool path_fn(void *context, const tree_path *path, bool ends_pattern);
bool trawl_visit_paths(const prefix_tree *tree, size_t deepest, path_fn *visit, void *context);

/* The tree is within the limits above. NULL for want of memory. */
path_table *trawl_paths_build(const prefix_tree *tree, bool ignore_case,
                              const trawl_allocator *allocator);

/* Gives the paths their states, once the table has its rows. */
void trawl_paths_finish(path_table *paths, const state_table *table);

#endif
