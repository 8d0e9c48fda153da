/* The automaton inside the windows that a filter leaves.
 *
 * Windows that touch are joined, so no byte is read twice, and each is walked from the root. They
 * lead to deep states, which in a large dictionary are seldom in the cache. There each window
 * becomes a lane, so that they wait for memory together. */
#include "scan/finder.h"

enum {
    PIECE = 8, /* bytes of each window that are walked before the finished ones drop out */
    LONGEST_WINDOW = 256, /* on average; past it, there are too few to wait together */
    FEW_WINDOWS = 3,      /* the processor overlaps so few by itself */
    ALWAYS_WALKED = 64    /* bytes: too few to be worth giving up on a block */
};

/* Merges the filters' lists into find->joined, of which the first is the carried window. */
static size_t join_windows(finder *find, size_t length, size_t carried)
{
    const text_window *one = find->windows[0], *other = find->windows[1];
    text_window open = {0, (uint16_t)carried};
    for (size_t count = 0;;) {
        find->joined[count] = open;
        bool from_one = one->start <= other->start;
        text_window next = *(from_one ? one : other);
        if (next.start == length)
            return count + 1;
        one += from_one;
        other += !from_one;
        bool apart = next.start > open.end;
        count += apart;
        open.start = apart ? next.start : open.start;
        open.end = next.end > open.end ? next.end : open.end;
    }
}

static void mark_hits(finder *find, const lane_set *pieces, const uint16_t *ends)
{
    size_t length = pieces->count * PIECE;
    mark_trace(find, length);
    size_t count = find->kernels->list_bits(find->bitmap, length, find->places);
    for (const uint16_t *place = find->places; place < find->places + count; place++) {
        size_t piece = *place / PIECE, at = pieces->starts[piece] + *place % PIECE;
        if (at < ends[piece]) {
            find->marks[at / 64] |= UINT64_C(1) << at % 64;
            find->marked_states[at] = find->trace[*place];
        }
    }
}

/* A window may be walked a little past its end, since that costs less than a branch. Sets the state
 * if the last one ends where the block does. */
static void walk_together(finder *find, const text_block *block, const text_window *windows,
                          size_t count)
{
    lane_set pieces;
    uint16_t ends[MANY_LANES];
    for (size_t i = 0; i < count; i++) {
        pieces.starts[i] = windows[i].start;
        pieces.states[i] = windows[i].start == 0 ? find->state : find->dict->table.root;
        ends[i] = windows[i].end;
    }
    while ((pieces.count = count) > 0) {
        trawl_step_many(find, block->text, &pieces, PIECE, PIECE);
        mark_hits(find, &pieces, ends);
        size_t last = count - 1, left = block->length - pieces.starts[last];
        if (ends[last] == block->length && left <= PIECE)
            find->state = find->trace[last * PIECE + left - 1];
        count = 0;
        for (size_t i = 0; i <= last; i++) {
            pieces.starts[count] = pieces.starts[i] + PIECE;
            pieces.states[count] = pieces.states[i];
            ends[count] = ends[i];
            count += pieces.starts[count] < ends[count];
        }
    }
}

bool trawl_run_windows(finder *find, const text_block *block, size_t carried)
{
    const trawl_dict *dict = find->dict;
    const text_window *windows = find->joined;
    size_t count = join_windows(find, block->length, carried), covered = 0;
    for (size_t i = 0; i < count; i++)
        covered += windows[i].end - windows[i].start;
    bool lanes_are_quicker = is_complete(dict) || covered > count * LONGEST_WINDOW;
    if (lanes_are_quicker && covered > block->length / 2 + ALWAYS_WALKED)
        return false;

    if (count > FEW_WINDOWS && has_far_states(dict)) {
        memset(find->marks, 0, sizeof find->marks);
        for (size_t first = 0; first < count; first += MANY_LANES)
            walk_together(find, block, windows + first, min_size(count - first, MANY_LANES));
        take_hits(find, find->marks, find->marked_states, block->length);
    } else {
        for (size_t i = 0; i < count; i++)
            find->state = walk(find, i == 0 ? find->state : dict->table.root, block->text,
                               windows[i].start, windows[i].end);
    }
    if (windows[count - 1].end < block->length)
        find->state = dict->table.root;
    return true;
}
