/* The table: the automaton with its fallbacks removed, so that a byte costs one load.
 *
 * The first nodes in breadth-first order have rows, and a scan is nearly always at one of them.
 * If memory allows they all do, and the table is complete. Below the rows the scan uses the tree.
 *
 * A state names a node in the form that the scan wants. For a node with a row, it is the offset
 * of that row; for the others, it counts on from the end of the table. Either way a state is odd
 * just when it reports, so one bit tells whether a byte ended a match. */
#ifndef TRAWL_DICT_TABLE_H
#define TRAWL_DICT_TABLE_H

#include "dict/tree.h"

enum {
    TABLE_MOST_BYTES = 1 << 30, /* leaves 32 bits enough states for the largest tree */
    NEAR_SLOTS = 1 << 18        /* a mebibyte: about what a core's own cache holds */
};

/* A row's slots are: its first output or TRAWL_NONE; one unused, unless it reports; then the next
 * state for each class. */
typedef struct {
    uint32_t *next;
    uint32_t rows, row_size; /* the size is even */
    uint32_t end;            /* rows * row_size */
    uint32_t root;           /* the root's state */
    uint32_t class_count;
    uint8_t class_of[256]; /* bytes that no pattern tells apart share a class, and a column */
    uint8_t label_of[256]; /* the byte as the tree spells it: this is where ASCII is folded */
} state_table;

static inline bool reports(uint32_t state)
{
    return state & 1;
}

static inline uint32_t row_state(const state_table *table, uint32_t node, bool reporting)
{
    return node * table->row_size + 2 - reporting;
}

static inline uint32_t deep_state(const state_table *table, uint32_t node, bool reporting)
{
    return table->end + 2 * (node - table->rows) + reporting;
}

static inline uint32_t deep_node(const state_table *table, uint32_t state)
{
    return (state - table->end) / 2 + table->rows;
}

/* The row of a node, once its first slot is written. */
static inline const uint32_t *row_of(const state_table *table, uint32_t node)
{
    return table->next + row_state(table, node, table->next[node * table->row_size] != TRAWL_NONE);
}

static inline size_t row_bytes(const state_table *table)
{
    return table->row_size * sizeof *table->next;
}

/* Sets up the classes, and no rows. */
void trawl_table_classify(state_table *table, const prefix_tree *tree, bool ignore_case);

/* Gives rows to as many nodes as fit in `bytes`, and always to the root.
 * Returns false for want of memory. */
bool trawl_table_fill(state_table *table, const prefix_tree *tree, size_t bytes,
                      const trawl_allocator *allocator);

#endif
