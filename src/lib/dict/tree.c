/* The second half of building the automaton: fallbacks and outputs. */
#include "dict/tree.h"

#include "dict/grow.h"

/* The arrays of a tree, while they can still be written. */
typedef struct {
    prefix_tree *tree;
    const trawl_allocator *allocator;
    uint32_t *fallbacks;
    node_group *groups;
    output *outputs;
    growing junctions; /* the last is open: it has the distance for the nodes to come */
} linker;

static bool add_junction(linker *link, uint32_t node, uint32_t child_count, uint32_t first_output)
{
    if (!make_room(link->allocator, &link->junctions, 1, sizeof(junction)))
        return false;
    link->tree->junctions = link->junctions.items;
    junction *open = (junction *)link->junctions.items + link->junctions.count++ - 1;
    open->output = first_output;
    open[1] = (junction){open->child_distance + child_count - 1, TRAWL_NONE};
    link->groups[node / GROUP_SIZE].junctions |= UINT32_C(1) << node % GROUP_SIZE;
    link->tree->junction_count++;
    return true;
}

/* A node reports its own patterns, and then all that its fallback reports. */
static uint32_t join_outputs(output *outputs, uint32_t own, uint32_t inherited)
{
    if (own == TRAWL_NONE)
        return inherited;
    uint32_t last = own;
    while (outputs[last].next != TRAWL_NONE)
        last = outputs[last].next;
    outputs[last].next = inherited;
    return own;
}

/* In a large tree every step misses the cache three times over. The fallbacks of the nodes to come
 * are known, so each of those reads is asked for some nodes early. */
static ALWAYS_INLINE void prefetch_steps(const prefix_tree *tree, uint32_t node, uint32_t known_end)
{
    enum { STAGE = 12 };
    const uint32_t *soon = tree->fallbacks + node;
    if (node + 3 * STAGE >= known_end || soon[2 * STAGE] >= node || soon[STAGE] >= node)
        return;
    __builtin_prefetch(tree->groups + soon[3 * STAGE] / GROUP_SIZE);
    __builtin_prefetch(tree->fallbacks + soon[2 * STAGE]);
    __builtin_prefetch(junction_from(tree, soon[2 * STAGE]));
    __builtin_prefetch(tree->labels + children_of(tree, soon[STAGE]).first);
}

/* The longest border of a word is one step from the longest border of the word less its last
 * letter. Just so, a node's fallback is one step from its parent's. That step visits only
 * shallower nodes, which in breadth-first order are already done. */
static bool link_nodes(linker *link, const landmark *next_landmark)
{
    const prefix_tree *tree = link->tree;
    uint32_t child = ROOT + 1;
    link->fallbacks[ROOT] = ROOT;
    for (uint32_t node = ROOT; node < tree->node_count; node++) {
        if (node % GROUP_SIZE == 0)
            link->groups[node / GROUP_SIZE].before = tree->junction_count;
        prefetch_steps(tree, node, child);
        landmark here = {node, 1, TRAWL_NONE};
        if (next_landmark->node == node) /* the last node is a leaf, so they do not run out */
            here = *next_landmark++;

        uint32_t fallback = link->fallbacks[node];
        uint32_t first = join_outputs(link->outputs, here.pattern, output_of_node(tree, fallback));
        if ((here.child_count != 1 || first != TRAWL_NONE) &&
            !add_junction(link, node, here.child_count, first))
            return false;
        for (uint32_t end = child + here.child_count; child < end; child++)
            link->fallbacks[child] =
                node == ROOT ? ROOT : step_in_tree(tree, fallback, tree->labels[child]);
    }
    if (tree->node_count % GROUP_SIZE == 0)
        link->groups[tree->node_count / GROUP_SIZE].before = tree->junction_count;
    return true;
}

static bool link_tree(prefix_tree *tree, const growing *landmarks, output *outputs,
                      const trawl_allocator *allocator)
{
    linker link = {.tree = tree, .allocator = allocator, .outputs = outputs};
    tree->fallbacks = link.fallbacks =
        trawl_allocate(allocator, tree->node_count, sizeof(uint32_t));
    tree->groups = link.groups =
        trawl_allocate_zeroed(allocator, group_count(tree), sizeof(node_group));
    size_t expected = landmarks->count + landmarks->count / 8 + 1;
    if (!link.fallbacks || !link.groups ||
        !make_room(allocator, &link.junctions, expected, sizeof(junction)))
        return false;
    tree->junctions = link.junctions.items;
    ((junction *)link.junctions.items)[link.junctions.count++] = (junction){1, TRAWL_NONE};
    if (!link_nodes(&link, landmarks->items))
        return false;

    size_t count = link.junctions.count;
    void *exact = trawl_reallocate(allocator, link.junctions.items, count, count, sizeof(junction));
    if (exact)
        tree->junctions = exact;
    return exact != NULL;
}

static bool keep_labels(prefix_tree *tree, growing *grown, const trawl_allocator *allocator)
{
    size_t count = grown->count;
    uint8_t *labels = trawl_reallocate(allocator, grown->items, count, count + LABEL_PADDING, 1);
    if (!labels)
        return false;
    grown->items = NULL;
    memset(labels + count, 0, LABEL_PADDING);
    tree->labels = labels;
    tree->node_count = (uint32_t)count;

    bool seen[256] = {false};
    for (size_t node = ROOT + 1; node < count; node++)
        seen[labels[node]] = true;
    tree->alphabet = set_of(seen);
    return true;
}

trawl_status trawl_tree_build(prefix_tree *tree, const trawl_pattern *patterns, size_t count,
                              size_t budget, const trawl_allocator *allocator)
{
    *tree = (prefix_tree){.pattern_count = (uint32_t)count};
    for (size_t i = 0; i < count; i++) {
        uint32_t length = (uint32_t)patterns[i].length;
        tree->shortest = i == 0 || length < tree->shortest ? length : tree->shortest;
        tree->longest = length > tree->longest ? length : tree->longest;
    }
    output *outputs = trawl_allocate(allocator, count, sizeof *outputs);
    tree->outputs = outputs;

    bare_tree bare = {0};
    trawl_status status = TRAWL_NO_MEMORY;
    if (outputs && trawl_grow_tree(&bare, outputs, patterns, count, allocator) &&
        keep_labels(tree, &bare.labels, allocator)) {
        if (trawl_tree_memory(tree) > budget)
            status = TRAWL_OVER_BUDGET;
        else if (link_tree(tree, &bare.landmarks, outputs, allocator))
            status = TRAWL_OK;
    }
    trawl_release(allocator, bare.labels.items);
    trawl_release(allocator, bare.landmarks.items);
    return status;
}

/* Then a node that reports has children, or a shorter pattern among its outputs. */
bool trawl_tree_nests(const prefix_tree *tree)
{
    for (const junction *one = tree->junctions; one < tree->junctions + tree->junction_count; one++)
        if (one->output != TRAWL_NONE && one[1].child_distance >= one->child_distance)
            return true;
    for (uint32_t pattern = 0; pattern < tree->pattern_count; pattern++) {
        uint32_t next = tree->outputs[pattern].next;
        if (next != TRAWL_NONE && pattern_length(tree, next) != pattern_length(tree, pattern))
            return true;
    }
    return false;
}

size_t trawl_tree_memory(const prefix_tree *tree)
{
    return (size_t)tree->node_count * (1 + sizeof(uint32_t)) + LABEL_PADDING +
           group_count(tree) * sizeof(node_group) +
           ((size_t)tree->junction_count + 1) * sizeof(junction) +
           max_size(tree->pattern_count * sizeof(output), 1);
}

void trawl_tree_free(prefix_tree *tree, const trawl_allocator *allocator)
{
    trawl_release(allocator, tree->labels);
    trawl_release(allocator, tree->fallbacks);
    trawl_release(allocator, tree->groups);
    trawl_release(allocator, tree->junctions);
    trawl_release(allocator, tree->outputs);
}
