/* Dropping the entries that a list repeats. */
#ifndef INPUT_LIST_REPEATS_H
#define INPUT_LIST_REPEATS_H

#include <trawl/base.h>

/* Keeps the first of each pattern, in order, and lowers `count`. `labels` may be NULL. The labels
 * of one pattern, where they differ, are joined in `*joined`, which the caller frees.
 * Returns false if there is no memory. */
bool list_drop_repeats(trawl_pattern *patterns, trawl_pattern *labels, size_t *count,
                       char **joined);

#endif
