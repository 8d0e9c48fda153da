/* The plan: whether a dictionary gets an index, which filters, and how large a table. It only has
 * to include the engine that will win, since the scan tries them on the text (scan/route.h). */
#ifndef TRAWL_DICT_PLAN_H
#define TRAWL_DICT_PLAN_H

#include "dict/dict.h"

typedef struct {
    filter_shape shapes[MOST_FILTERS];
    filter_share shares[MOST_FILTERS];
    size_t count;
} filter_plan;

/* Leaves `plan->keys` 0 if there is to be no index. The dictionary has its case map, or with
 * indicators its texts and rules. Returns false for want of memory. Either way the caller releases
 * the plan's two arrays. */
bool trawl_plan_index(index_plan *plan, const trawl_dict *dict, const trawl_pattern *patterns,
                      const trawl_options *options);

/* For the tree's patterns. The likeliest filter comes first. Returns false if the forced engine
 * cannot take the list. */
bool trawl_plan_filters(filter_plan *plan, const trawl_dict *dict, const trawl_pattern *patterns,
                        const trawl_options *options);

/* The bytes to spend on rows, once the rest of the dictionary is there. */
size_t trawl_plan_table(const trawl_dict *dict, const trawl_options *options);

#endif
