/* Which columns of a table have the motifs, and which their names. */
#ifndef INPUT_SEQUENCE_MOTIF_COLUMNS_H
#define INPUT_SEQUENCE_MOTIF_COLUMNS_H

#include "input/list/table.h"
#include "input/sequence/motif_list.h"

typedef struct {
    size_t motifs[MAX_MOTIF_COLUMNS], count;
    list_span headings[MAX_MOTIF_COLUMNS]; /* empty without a header */
    size_t names;
    size_t rival; /* looks like motifs too, for no reason that is known; or LIST_NO_COLUMN */
} motif_columns;

/* By the options, or else by the headings and all the cells to come. With `has_header` the latest
 * row is the header. */
bool choose_motif_columns(const list_table *table, bool has_header,
                          const motif_list_options *options, motif_columns *chosen,
                          input_error *error);

#endif
