/* Reading the columns of a table that the user chose. */
#ifndef INPUT_LIST_CHOSEN_H
#define INPUT_LIST_CHOSEN_H

#include "input/list/store.h"

#define LIST_PAST_LAST_COLUMN                                                                      \
    "lies past the last column; a cell that holds the separator needs quotes"

/* Whether the choice of patterns is meant for this table. One that all the lists share is not meant
 * for a list of one column. */
bool list_choice_applies(const list_choice *choice, const list_table *table);

/* The latest row's cells in the columns of the labels, joined by "; ". */
bool list_join_labels(pattern_list *list, const list_table *table, const list_columns *columns,
                      list_span *label, input_error *error);

/* Takes one cell of the patterns, of the table's latest row. */
typedef bool list_cell_fn(void *context, list_span cell, list_span label, input_error *error);

/* Hands over the chosen cells of all the rows to come. */
bool list_read_chosen(pattern_list *list, list_table *table, const list_columns *columns,
                      list_cell_fn *take, void *context, input_error *error);

/* Fails if a pattern's cell holds a line end that would be kept. */
bool list_refuse_line_ends(const pattern_list *list, list_span cell, input_error *error);

/* Warns if the latest row has text past `width` cells, unless that is 0. */
void list_doubt_long_row(pattern_list *list, const list_table *table, size_t width);

#endif
