/* The one reader of tables: it finds the header, and tells what each column holds. What an entry
 * and its heading look like is for each kind of list to say. The rows themselves come from csv.h,
 * and the columns that the user names from columns.h. */
#ifndef INPUT_LIST_TABLE_H
#define INPUT_LIST_TABLE_H

#include "input/list/columns.h"

#define LIST_NO_RANK SIZE_MAX

typedef enum {
    LIST_CELL_EMPTY, /* or a word that stands for a missing value */
    LIST_CELL_OTHER,
    LIST_CELL_POSSIBLE, /* it could be an entry, perhaps one with a slip */
    LIST_CELL_SURE,
    LIST_CELL_GRADES
} list_grade;

/* Each function is given a trimmed cell that is not empty. */
typedef struct {
    list_grade (*grade)(list_span cell);
    /* Lower for a heading that more surely stands over entries, or LIST_NO_RANK. */
    size_t (*rank)(list_span heading);
    bool (*heads_labels)(list_span heading);
} list_kind;

/* If the latest row is a header, the column with its surest heading; else LIST_NO_COLUMN. A header
 * has two cells or more, and is told from a row of entries by the row below it. */
size_t list_header_column(const list_table *table, const list_kind *kind);

/* The first column of the latest row, other than `taken`, that heads labels, or LIST_NO_COLUMN. */
size_t list_label_column(const list_table *table, const list_kind *kind, size_t taken);

/* Passes any titles and the header, which is then the latest row, and returns true. If a sure entry
 * comes first, or nothing like a header, the table stays where it was. */
bool list_pass_header(list_table *table, const list_kind *kind);

typedef struct {
    list_span heading; /* empty if there is none */
    size_t rank;       /* of the heading; LIST_NO_RANK too if it heads labels */
    size_t cells[LIST_CELL_GRADES];
    list_span first_sure; /* empty if no cell is */
} list_column;

typedef struct {
    list_column *columns;
    size_t width, capacity;
    size_t rows;
} list_survey;

/* Grades the cells of the rows to come, at most `rows` of them, and takes the headings from the
 * latest row if `has_header`. A row that ends early has empty cells. The table and its text stay as
 * they are. Free `survey->columns`, even on failure. */
bool list_survey_columns(const list_table *table, bool has_header, const list_kind *kind,
                         size_t rows, list_survey *survey, input_error *error);

#endif
