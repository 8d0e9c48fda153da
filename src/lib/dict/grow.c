/* Grows the tree a level at a time, as a radix sort would order the patterns. Those that share a
 * node are neighbours in one array; sorting them by their next byte splits them among the node's
 * children. Every pass reads and writes memory in order, which inserting patterns would not. */
#include "dict/grow.h"

/* A pattern on its way down the tree. */
typedef struct {
    uint64_t ahead; /* its next few bytes, the nearest lowest, to spare a cache miss for each */
    uint32_t pattern;
    uint32_t facts; /* as in an output, and STARTS_NODE */
} shoot;

enum {
    STARTS_NODE = 1 << 30, /* the first of the shoots that share a node */
    FEW_SHOOTS = 32,       /* up to here, sorting by insertion beats counting 256 bytes */
    PREFETCH_DISTANCE = 16
};

typedef struct {
    bare_tree *bare;
    output *outputs;
    const trawl_pattern *patterns;
    shoot *shoots, *spare;
    size_t kept; /* shoots that have passed to the next level */
    uint32_t node, depth;
} grower;

static uint8_t next_byte(const shoot *one)
{
    return (uint8_t)one->ahead;
}

static void read_ahead(const grower *growth, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (i + 2 * PREFETCH_DISTANCE < count) {
            const shoot *soon = &growth->shoots[i + PREFETCH_DISTANCE];
            __builtin_prefetch(&growth->patterns[soon[PREFETCH_DISTANCE].pattern]);
            __builtin_prefetch((const char *)growth->patterns[soon->pattern].bytes + growth->depth);
        }
        shoot *one = &growth->shoots[i];
        const trawl_pattern *pattern = &growth->patterns[one->pattern];
        const uint8_t *rest = (const uint8_t *)pattern->bytes + growth->depth;
        size_t left = pattern->length - growth->depth;
        one->ahead = left >= 8 ? load64(rest) : 0;
        for (size_t at = 0; left < 8 && at < left; at++)
            one->ahead |= (uint64_t)rest[at] << 8 * at;
    }
}

/* Both sorts are stable, so the shoots of a node stay in the order of their numbers. */
static void sort_by_next_byte(shoot *shoots, size_t count, shoot *spare)
{
    if (count <= FEW_SHOOTS) {
        for (size_t i = 1; i < count; i++) {
            shoot moving = shoots[i];
            size_t at = i;
            for (; at > 0 && next_byte(&shoots[at - 1]) > next_byte(&moving); at--)
                shoots[at] = shoots[at - 1];
            shoots[at] = moving;
        }
        return;
    }
    uint32_t place[257] = {0};
    for (size_t i = 0; i < count; i++)
        place[next_byte(&shoots[i]) + 1]++;
    if (place[next_byte(shoots) + 1] == count)
        return;
    for (size_t byte = 1; byte < 256; byte++)
        place[byte] += place[byte - 1];
    for (size_t i = 0; i < count; i++)
        spare[place[next_byte(&shoots[i])]++] = shoots[i];
    memcpy(shoots, spare, count * sizeof *shoots);
}

/* Passes on the shoots that grow beyond this node. Returns the first pattern that ends at it. */
static uint32_t take_finished(grower *growth, const shoot *shoots, size_t count)
{
    uint32_t first = TRAWL_NONE;
    uint32_t *link = &first;
    for (size_t i = 0; i < count; i++) {
        shoot one = shoots[i];
        one.facts = (one.facts & ~STARTS_NODE) | (first != TRAWL_NONE ? OUTRANKED : 0);
        if ((one.facts & LENGTH_MASK) > growth->depth) {
            growth->shoots[growth->kept++] = one;
            continue;
        }
        growth->outputs[one.pattern] = (output){one.facts, TRAWL_NONE};
        *link = one.pattern;
        link = &growth->outputs[one.pattern].next;
    }
    return first;
}

static void add_child(growing *labels, shoot *first)
{
    ((uint8_t *)labels->items)[labels->count++] = next_byte(first);
    first->facts |= STARTS_NODE;
}

static void split_node(grower *growth, const shoot *shoots, size_t count)
{
    bare_tree *bare = growth->bare;
    size_t first_child = bare->labels.count, first_kept = growth->kept;
    uint32_t pattern = take_finished(growth, shoots, count);
    sort_by_next_byte(growth->shoots + first_kept, growth->kept - first_kept, growth->spare);

    int previous = -1;
    for (shoot *one = growth->shoots + first_kept; one < growth->shoots + growth->kept; one++) {
        if (next_byte(one) != previous)
            add_child(&bare->labels, one);
        previous = next_byte(one);
        one->ahead >>= 8;
    }
    uint32_t child_count = (uint32_t)(bare->labels.count - first_child);
    if (child_count != 1 || pattern != TRAWL_NONE)
        ((landmark *)bare->landmarks.items)[bare->landmarks.count++] =
            (landmark){growth->node, child_count, pattern};
}

static bool grow_level(grower *growth, size_t count, const trawl_allocator *allocator)
{
    if (!make_room(allocator, &growth->bare->labels, count, 1))
        return false;
    if (growth->depth % 8 == 0)
        read_ahead(growth, count);
    growth->kept = 0;
    size_t begin = 0;
    do {
        size_t end = min_size(begin + 1, count);
        while (end < count && !(growth->shoots[end].facts & STARTS_NODE))
            end++;
        if (end - begin == 1 && (growth->shoots[begin].facts & LENGTH_MASK) > growth->depth) {
            shoot alone = growth->shoots[begin]; /* the usual case, below the first few levels */
            add_child(&growth->bare->labels, &alone);
            alone.ahead >>= 8;
            growth->shoots[growth->kept++] = alone;
        } else if (make_room(allocator, &growth->bare->landmarks, 1, sizeof(landmark))) {
            split_node(growth, growth->shoots + begin, end - begin);
        } else {
            return false;
        }
        growth->node++;
        begin = end;
    } while (begin < count);
    return true;
}

bool trawl_grow_tree(bare_tree *bare, output *outputs, const trawl_pattern *patterns, size_t count,
                     const trawl_allocator *allocator)
{
    grower growth = {.bare = bare, .outputs = outputs, .patterns = patterns, .kept = count};
    growth.shoots = trawl_allocate(allocator, 2 * count, sizeof(shoot));
    bool grown = growth.shoots && make_room(allocator, &bare->labels, 1, 1);
    if (grown) {
        growth.spare = growth.shoots + count;
        for (size_t i = 0; i < count; i++)
            growth.shoots[i] = (shoot){0, (uint32_t)i, (uint32_t)patterns[i].length};
        ((uint8_t *)bare->labels.items)[bare->labels.count++] = 0; /* no edge leads to the root */
    }
    for (; grown && growth.node < bare->labels.count; growth.depth++)
        grown = grow_level(&growth, growth.kept, allocator);
    trawl_release(allocator, growth.shoots);
    return grown;
}
