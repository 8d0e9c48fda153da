#include "dict/shortcuts.h"

#include "base/memory.h"

enum { SHORT_LIST = 8 }; /* walking this many outputs costs no more than leaping */

static bool has_long_list(const prefix_tree *tree)
{
    for (uint32_t first = 0; first < tree->pattern_count; first++) {
        size_t count = 0;
        for (uint32_t at = first; at != TRAWL_NONE; at = tree->outputs[at].next)
            if (++count > SHORT_LIST)
                return true;
    }
    return false;
}

/* `remaining` is the length of the list from each pattern on. The next one's shortcut is made. */
static void add_shortcut(shortcut *shortcuts, uint32_t *remaining, output self, uint32_t pattern)
{
    shortcut made = {pattern, TRAWL_NONE};
    remaining[pattern] = 1;
    if (self.next != TRAWL_NONE) {
        uint32_t once = shortcuts[self.next].leap, twice = shortcuts[once].leap;
        bool equal = remaining[self.next] - remaining[once] == remaining[once] - remaining[twice];
        made = (shortcut){equal ? twice : self.next, shortcuts[self.next].contender};
        remaining[pattern] += remaining[self.next];
    }
    if (!(self.facts & OUTRANKED))
        made.contender = pattern;
    shortcuts[pattern] = made;
}

bool trawl_shortcuts_build(shortcut **out, size_t *most, const prefix_tree *tree,
                           const trawl_allocator *allocator)
{
    *out = NULL;
    *most = SHORT_LIST;
    if (!has_long_list(tree))
        return true;
    size_t count = tree->pattern_count;
    shortcut *shortcuts = trawl_allocate(allocator, count, sizeof *shortcuts);
    uint32_t *remaining = trawl_allocate_zeroed(allocator, 2 * count, sizeof *remaining);
    if (shortcuts && remaining) {
        uint32_t *waiting = remaining + count;
        for (uint32_t first = 0; first < count; first++) {
            size_t waiting_count = 0;
            for (uint32_t at = first; at != TRAWL_NONE && !remaining[at];
                 at = tree->outputs[at].next)
                waiting[waiting_count++] = at;
            while (waiting_count > 0) {
                uint32_t pattern = waiting[--waiting_count];
                add_shortcut(shortcuts, remaining, tree->outputs[pattern], pattern);
                *most = max_size(*most, remaining[pattern]);
            }
        }
        *out = shortcuts;
    } else {
        trawl_release(allocator, shortcuts);
    }
    trawl_release(allocator, remaining);
    return *out != NULL;
}
