#include "dict/paths.h"

#include "base/memory.h"

bool trawl_visit_paths(const prefix_tree *tree, size_t deepest, path_fn *visit, void *context)
{
    node_range ahead[LONGEST_PATH] = {children_of(tree, ROOT)};
    tree_path path = {0};
    for (size_t depth = 0; depth > 0 || ahead[0].first < ahead[0].end;) {
        if (ahead[depth].first == ahead[depth].end) {
            depth--;
            continue;
        }
        path.node = ahead[depth].first++;
        path.bytes[depth] = tree->labels[path.node];
        path.length = (uint32_t)depth + 1;
        uint32_t pattern = output_of_node(tree, path.node);
        bool ends_pattern = pattern != TRAWL_NONE && pattern_length(tree, pattern) == path.length;
        if (!ends_pattern && path.length < deepest)
            ahead[++depth] = children_of(tree, path.node);
        else if (!visit(context, &path, ends_pattern))
            return false;
    }
    return true;
}

/* The last slots are for the runs that begin before them, and the very last stays free. */
static bool add_path(void *context, const tree_path *path, bool ends_pattern)
{
    path_table *paths = context;
    tree_path *slot = paths->slots + first_path_slot(paths, load64(path->bytes));
    while (slot->length > 0)
        slot++;
    if (ends_pattern && slot + 1 < paths->slots + paths->slot_count)
        *slot = *path;
    return true;
}

path_table *trawl_paths_build(const prefix_tree *tree, bool ignore_case,
                              const trawl_allocator *allocator)
{
    enum { SLOTS_EACH = 8 }; /* so that a false start nearly always meets a free one */
    size_t first_slots = power_of_two_from(SLOTS_EACH * (tree->pattern_count + 1UL));
    size_t count = first_slots + tree->pattern_count;
    path_table *paths =
        trawl_allocate_zeroed(allocator, 1, sizeof *paths + count * sizeof *paths->slots);
    if (!paths)
        return NULL;
    *paths =
        (path_table){low_bits(8 * (size_t)tree->shortest), ignore_case ? 0x2020202020202020U : 0,
                     64 - lowest_bit(first_slots), count};
    trawl_visit_paths(tree, LONGEST_PATH, add_path, paths);
    return paths;
}

void trawl_paths_finish(path_table *paths, const state_table *table)
{
    for (tree_path *path = paths->slots; path < paths->slots + paths->slot_count; path++)
        path->state = path->node < table->rows ? row_state(table, path->node, true)
                                               : deep_state(table, path->node, true);
}
