#include "dict/table.h"

#include "base/memory.h"
#include "base/utf8.h"

void trawl_table_classify(state_table *table, const prefix_tree *tree, bool ignore_case)
{
    *table = (state_table){0};
    int unused_class = -1; /* shared by the bytes in no pattern, if there are any */
    for (size_t byte = 0; byte < 256; byte++) {
        table->label_of[byte] = ignore_case ? ascii_lower((uint8_t)byte) : (uint8_t)byte;
        if (table->label_of[byte] != byte)
            continue;
        bool used = tree->alphabet[byte / 8] >> byte % 8 & 1;
        if (!used && unused_class < 0)
            unused_class = (int)table->class_count++;
        table->class_of[byte] = (uint8_t)(used ? (int)table->class_count++ : unused_class);
    }
    for (size_t byte = 0; byte < 256; byte++)
        table->class_of[byte] = table->class_of[table->label_of[byte]];
    table->row_size = (table->class_count + 3) & ~1U;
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
    size_t row_bytes = table->row_size * sizeof *table->next;
    size_t rows = min_size(tree->node_count, min_size(bytes, TABLE_MOST_BYTES) / row_bytes);
    if (rows == 0)
        return true;
    table->next = trawl_allocate(allocator, rows, row_bytes);
    if (!table->next)
        return false;
    table->rows = (uint32_t)rows;
    table->end = table->rows * table->row_size;
    table->root = state_of(table, tree, ROOT);
    for (uint32_t node = ROOT; node < table->rows; node++)
        fill_row(table, tree, node);
    return true;
}
