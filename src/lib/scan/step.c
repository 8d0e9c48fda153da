#include "scan/step.h"

uint32_t trawl_step_deep(const trawl_dict *dict, uint32_t state, uint8_t byte)
{
    const prefix_tree *tree = &dict->tree;
    const state_table *table = &dict->table;
    uint32_t node = deep_node(table, state);
    for (; node >= table->rows; node = tree->fallbacks[node]) {
        uint32_t child = child_of(tree, node, table->label_of[byte]);
        if (child != TRAWL_NONE)
            return deep_state(table, child, output_of_node(tree, child) != TRAWL_NONE);
    }
    return row_of(table, node)[table->class_of[byte]];
}
