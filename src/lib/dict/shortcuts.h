/* Ways past long lists of outputs. With the patterns a, aa, ... a^1000, each byte of a run of a's
 * ends a thousand matches, and a mode that wants one of them must not look at them all. */
#ifndef TRAWL_DICT_SHORTCUTS_H
#define TRAWL_DICT_SHORTCUTS_H

#include "dict/tree.h"

typedef struct {
    /* A later output. The distances are those of a skew-binary list, so that taking the leap when
     * it does not overshoot, and else the next, reaches any output in logarithmic time. */
    uint32_t leap;
    uint32_t contender; /* the first from here on that is not outranked, or TRAWL_NONE */
} shortcut;

/* Makes one for each pattern, or leaves NULL if every list is short. No list is longer than
 * `*most`. Returns false for want of memory. */
bool trawl_shortcuts_build(shortcut **out, size_t *most, const prefix_tree *tree,
                           const trawl_allocator *allocator);

#endif
