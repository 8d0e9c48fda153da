/* Dropping the entries that a list repeats. */
#ifndef INPUT_LIST_REPEATS_H
#define INPUT_LIST_REPEATS_H

#include <string.h>
#include <trawl/base.h>

enum { LIST_NOTES = 2 }; /* beside each pattern: its label, and the name of its list */

static inline bool list_same_text(trawl_pattern a, trawl_pattern b)
{
    return a.length == b.length && memcmp(a.bytes, b.bytes, a.length) == 0;
}

/* Keeps the first of each pattern, in order, and lowers `count`. Each array of `notes` has one for
 * each pattern, or is NULL. The notes of one pattern, where they differ, are joined in `*joined`,
 * which the caller frees. Returns false if there is no memory. */
bool list_drop_repeats(trawl_pattern *patterns, trawl_pattern *const notes[LIST_NOTES],
                       size_t *count, char **joined);

#endif
