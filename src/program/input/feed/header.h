/* What a good cell of a feed looks like, and so where its table's header is. */
#ifndef INPUT_FEED_HEADER_H
#define INPUT_FEED_HEADER_H

#include "input/list/table.h"

extern const list_kind feed_cells;

bool feed_row_has_value(const list_table *row);

/* These are given a table just opened. If they find a header, it becomes the latest row. */

/* One that names a column of indicators, below any titles, or in a comment. */
bool feed_pass_named_header(list_table *table);

/* A first row with no value, above one that has, is a header in words that are not known here. */
bool feed_pass_other_header(list_table *table);

/* Whether there is a header of the first sort. The table stays where it is. */
bool feed_has_header(const list_table *table);

#endif
