/* Finding the columns that the user asked for. */
#ifndef INPUT_LIST_COLUMNS_H
#define INPUT_LIST_COLUMNS_H

#include "input/list/csv.h"

enum {
    LIST_MAX_TITLE_ROWS = 1000, /* above the header */
    LIST_MAX_CHOSEN = 64        /* columns of one list */
};
#define LIST_NO_COLUMN SIZE_MAX

/* The columns that are asked of one list. Each is a name, or a number from 1. */
typedef struct {
    const char *names[LIST_MAX_CHOSEN]; /* those of the patterns, and then those of the labels */
    size_t patterns, count;
    bool shared_patterns, shared_labels; /* the option is for all the lists, and there are others */
} list_choice;

typedef struct {
    size_t places[LIST_MAX_CHOSEN]; /* from 0, in the order of the choice */
    size_t patterns, count;
    size_t width; /* of the header, or 0 if there is none */
} list_columns;

/* Whether the user gave the column as a number, and not as a name. */
bool list_is_column_number(const char *choice);

/* The column with this number from 1, or the first that has this name in the latest row, in any
 * case; or LIST_NO_COLUMN. */
size_t list_chosen_column(const list_table *table, const char *choice);

/* Makes a row that is a header in a comment look like any other: `# "first_seen","url"`, as threat
 * feeds have it, or Zeek's "#fields", which is no column. */
void list_uncomment_row(list_table *table);

/* If any column is chosen by name, the table has a header, which settles the separator too, and is
 * then the latest row. */
bool list_find_columns(list_table *table, const list_choice *choice, list_columns *found,
                       input_error *error);

/* Whether the table, which has just been opened, has a header with this name. */
bool list_has_column(const list_table *table, const char *name);

#endif
