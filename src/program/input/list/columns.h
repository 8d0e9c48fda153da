/* Finding the columns that the user asked for. */
#ifndef INPUT_LIST_COLUMNS_H
#define INPUT_LIST_COLUMNS_H

#include "input/list/csv.h"

enum { LIST_MAX_TITLE_ROWS = 1000 }; /* above the header */
#define LIST_NO_COLUMN SIZE_MAX

typedef struct {
    size_t pattern, label; /* from 0 */
    size_t width;          /* of the header, or 0 if there is none */
} list_columns;

/* Whether the user gave the column as a number, and not as a name. */
bool list_is_column_number(const char *choice);

/* The column with this number from 1, or the first that has this name in the latest row, in any
 * case; or LIST_NO_COLUMN. */
size_t list_chosen_column(const list_table *table, const char *choice);

/* Each column is a name or a number from 1; `label_column` may be NULL. If either is a name, the
 * table has a header, which settles the separator too, and is left standing just after it. */
bool list_find_columns(list_table *table, const char *column, const char *label_column,
                       list_columns *found, input_error *error);

#endif
