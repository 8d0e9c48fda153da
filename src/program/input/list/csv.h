/* The rows of a CSV or TSV text in memory. */
#ifndef INPUT_LIST_CSV_H
#define INPUT_LIST_CSV_H

#include "input/list/lines.h"
#include "input/read/error.h"

#define LIST_SEPARATORS "\t;," /* the likelier first, where two fit equally well */

enum { LIST_MAX_COLUMNS = 1000000 };

typedef struct {
    const char *name;
    char *at, *end;
    uint64_t next_line;
    char separator; /* '\n' if the table has one column; may be changed before a row is read */
    bool declared;  /* the separator came from a "sep=" line */
    bool runs;      /* a run of separators is one, so no cell is blank */
    bool comments;  /* lines that begin with '#' are skipped */
    /* Only to look: the text stays as it is, doubled quotes too, and no quote is a failure. */
    bool looking;
    bool even;    /* most of the first rows, and at least two, have one number of cells, above 1 */
    bool lone;    /* at most half of them have: it is a list of one column, some with a separator */
    bool lenient; /* a quote that opens a cell and does not end it is text */
    bool keeps_blanks; /* a row of several cells counts even if they are all blank */
    /* If not NULL, set when this table, or one that looks on from it, runs out of memory. A look
     * that fails only finds nothing, so the table may then have been misjudged. */
    bool *starved;
    /* The row given last. The cells are without their quotes, and stay valid with the text. */
    uint64_t line;
    list_span *cells;
    size_t count, capacity;
} list_table;

typedef enum { LIST_TABLE_ROW, LIST_TABLE_END, LIST_TABLE_FAILED } list_table_step;

/* Takes the separator from Excel's "sep=" line, or else chooses the one of tab, semicolon and comma
 * that divides the rows most evenly. Allocates nothing, and leaves the text as it is. */
list_table list_table_open(list_span text, const char *name, bool comments);

/* Sets `runs` if that makes the first rows more even, as where tabs line up the columns. */
void list_table_line_up(list_table *table);

/* Reads the next row that has a cell which is not blank. Doubled quotes are undone in the text
 * itself. A quoted cell may hold separators and line ends; a quote that opens a cell and does not
 * end it is a failure, except between tabs or in a lone column, where it is text. */
list_table_step list_table_next(list_table *table, input_error *error);

/* A table that reads on from the same place, only to look. Close it as any other. */
list_table list_table_look(const list_table *table);

/* Makes each doubled quote one, in place. No quote of the text may stand alone. */
list_span list_undouble_quotes(list_span text);

/* Of the latest row, trimmed; empty past its end. */
list_span list_cell(const list_table *table, size_t column);
size_t list_filled_cells(const list_table *table);

void list_table_close(list_table *table);

#endif
