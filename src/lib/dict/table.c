#include "dict/table.h"

#include "base/memory.h"
#include "dict/frequency.h"

/* The bytes in no pattern come first and the labels follow, commonest first, so that the part of a
 * row that is mostly read lies in one line of the cache. */
void trawl_table_classify(state_table *table, const prefix_tree *tree, bool ignore_case)
{
    *table = (state_table){0};
    uint8_t labels[256];
    size_t label_count = 0;
    for (unsigned byte = 0; byte < 256; byte++) {
        table->label_of[byte] = ignore_case ? ascii_lower((uint8_t)byte) : (uint8_t)byte;
        if (table->label_of[byte] != byte)
            continue;
        if (!has_byte(&tree->alphabet, (uint8_t)byte)) {
            table->class_count = 1;
            continue;
        }
        size_t at = label_count++;
        for (; at > 0 && byte_frequency(labels[at - 1]) < byte_frequency((uint8_t)byte); at--)
            labels[at] = labels[at - 1];
        labels[at] = (uint8_t)byte;
    }
    for (size_t i = 0; i < label_count; i++)
        table->class_of[labels[i]] = (uint8_t)table->class_count++;
    for (size_t byte = 0; byte < 256; byte++)
        table->class_of[byte] = table->class_of[table->label_of[byte]];
    table->row_size = (table->class_count + 3) & ~1U;

    /* In a table that outgrows the cache, wide rows begin on its lines. */
    enum { LINE_SLOTS = 16 };
    if (table->row_size > LINE_SLOTS && tree->node_count > NEAR_SLOTS / table->row_size)
        table->row_size += -table->row_size % LINE_SLOTS;
}

static uint32_t state_of(const state_table *table, const prefix_tree *tree, uint32_t node)
{
    bool reporting = output_of_node(tree, node) != TRAWL_NONE;
    return node < table->rows ? row_state(table, node, reporting)
                              : deep_state(table, node, reporting);
}

/* Where a node has no edge it does what its fallback does, and that row is already complete. */
static void fill_row(state_table *table, const prefix_tree *tree, uint32_t node)
{
    table->next[node * table->row_size] = output_of_node(tree, node);
    uint32_t *row = table->next + state_of(table, tree, node);
    if (node == ROOT)
        for (uint32_t column = 0; column < table->class_count; column++)
            row[column] = table->root;
    else
        memcpy(row, row_of(table, tree->fallbacks[node]), table->class_count * sizeof *row);

    node_range children = children_of(tree, node);
    for (uint32_t child = children.first; child < children.end; child++)
        row[table->class_of[tree->labels[child]]] = state_of(table, tree, child);
}

bool trawl_table_fill(state_table *table, const prefix_tree *tree, size_t bytes,
                      const trawl_allocator *allocator)
{
    size_t rows = min_size(bytes, TABLE_MOST_BYTES) / row_bytes(table);
    rows = max_size(min_size(rows, tree->node_count), 1);
    table->next = trawl_allocate(allocator, rows, row_bytes(table));
    if (!table->next)
        return false;
    table->rows = (uint32_t)rows;
    table->end = table->rows * table->row_size;
    table->root = state_of(table, tree, ROOT);
    for (uint32_t node = ROOT; node < table->rows; node++)
        fill_row(table, tree, node);
    return true;
}
