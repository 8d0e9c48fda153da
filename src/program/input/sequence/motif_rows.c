/* A row is passed over only if it is a header, which is known by its words, or a title above one.
 * Any other row gives a motif or an error, so that a slip in the first motif never passes for a
 * title. */
#include "input/sequence/motif_rows.h"

#include <string.h>

#include "input/sequence/motif_columns.h"

enum { SUSPECT_LENGTH = 5 }; /* names such as TATA and GATA are shorter */

typedef struct {
    motif_list *list;
    list_table table;
    size_t motif_column, name_column;
    size_t rows; /* that gave a motif */
    bool has_header, warned;
    bool first_had_name; /* in a list of one column */
} table_reading;

/* Takes the columns from this row, which is the header if `has_header`. */
static void choose_columns(table_reading *reading, size_t motif_column)
{
    const list_table *table = &reading->table;
    const motif_list_options *options = &reading->list->options;
    reading->motif_column =
        options->column ? list_chosen_column(table, options->column) : motif_column;
    reading->name_column = reading->motif_column == 0 ? 1 : 0;
    size_t named = list_label_column(table, &motif_cells, reading->motif_column);
    if (reading->has_header && named != LIST_NO_COLUMN)
        reading->name_column = named;
    if (options->label_column)
        reading->name_column = list_chosen_column(table, options->label_column);
}

static bool read_header(table_reading *reading)
{
    const list_table *table = &reading->table;
    const char *wanted = reading->list->options.column;
    bool named = wanted && !list_is_column_number(wanted);
    if (named && reading->has_header && could_be_motif(list_cell(table, reading->motif_column)))
        return false;
    size_t column = named ? list_chosen_column(table, wanted) : guess_from_header(table);
    if (column == LIST_NO_COLUMN)
        return false;
    reading->has_header = true;
    choose_columns(reading, column);
    return true;
}

/* A line of a list that has no separator: a motif, or a name and a motif with blanks between. */
static bool add_line(table_reading *reading, input_error *error)
{
    const list_table *table = &reading->table;
    list_span line = list_cell(table, 0);
    list_span motif = last_word(line);
    list_span name = list_trim((list_span){line.bytes, line.length - motif.length});
    if (name.length >= 3 && strspn(name.bytes, "ACGTUacgtu ") >= name.length)
        return input_fail(
            error, table->name, table->line,
            "there is a blank among the bases; take it out, or put a tab after a name");
    if (reading->rows == 0)
        reading->first_had_name = name.length > 0;
    else if (reading->rows == 1 && reading->first_had_name && name.length == 0)
        return input_fail(error, table->name, table->line,
                          "this motif has no name, but the line before has one; if that is a "
                          "title, put '#' before it");
    return motif_list_add(reading->list, name, motif, table->name, table->line, error);
}

/* Two primers in a row, or motifs parted by commas, would otherwise be lost in silence. */
static void warn_of_other_motifs(table_reading *reading, list_span motif)
{
    const list_table *table = &reading->table;
    const motif_list_options *options = &reading->list->options;
    if (options->column || !options->warn)
        return;
    for (size_t column = 0; column < table->count && !reading->warned; column++) {
        list_span cell = list_cell(table, column);
        bool suspect = reading->has_header ? looks_like_motif(cell)
                                           : is_valid_motif(cell) && could_be_motif(cell);
        if (cell.length < SUSPECT_LENGTH || !suspect ||
            (cell.length == motif.length && memcmp(cell.bytes, motif.bytes, cell.length) == 0))
            continue;
        input_error warning;
        input_fail(&warning, table->name, table->line,
                   "column %zu looks like a motif too, but only column %zu is searched for; "
                   "choose with --column, or put one motif on each line",
                   column + 1, reading->motif_column + 1);
        options->warn(options->context, warning.text);
        reading->warned = true;
    }
}

static bool add_row(table_reading *reading, input_error *error)
{
    const list_table *table = &reading->table;
    const motif_list_options *options = &reading->list->options;
    if (table->separator == '\n' && !options->column)
        return add_line(reading, error);
    list_span first = list_cell(table, 0);
    bool only_motifs = reading->rows > 0 && reading->motif_column == LIST_NO_COLUMN;
    if (!options->column && list_filled_cells(table) == 1 &&
        (only_motifs ? is_valid_motif(first) : looks_like_motif(first)))
        return motif_list_add(reading->list, (list_span){0}, first, table->name, table->line,
                              error);
    if (!reading->has_header && reading->motif_column == LIST_NO_COLUMN)
        choose_columns(reading, guess_from_motifs(table));
    if (reading->motif_column == LIST_NO_COLUMN || reading->name_column == LIST_NO_COLUMN)
        return input_fail(error, table->name, 0, "there is no column \"%s\"",
                          reading->motif_column == LIST_NO_COLUMN ? options->column
                                                                  : options->label_column);
    list_span motif = list_cell(table, reading->motif_column);
    if (!motif_list_add(reading->list, list_cell(table, reading->name_column), motif, table->name,
                        table->line, error))
        return false;
    warn_of_other_motifs(reading, motif);
    return true;
}

/* Until the first motif, a row that fails may yet turn out to be a title above a header. */
static bool read_rows(table_reading *reading, input_error *error)
{
    bool doubted = false;
    input_error doubt;
    list_table_step step;
    while ((step = list_table_next(&reading->table, error)) == LIST_TABLE_ROW) {
        if (reading->rows == 0 && read_header(reading)) {
            doubted = false;
        } else if (add_row(reading, error)) {
            reading->rows++;
            if (doubted)
                break;
        } else if (reading->rows > 0 || error->number) {
            return false;
        } else if (!doubted) {
            doubt = *error;
            doubted = true;
        }
    }
    if (!doubted)
        return step != LIST_TABLE_FAILED;
    *error = doubt;
    if (reading->rows > 0)
        input_error_append(error, "; if the line is a title, put '#' before it");
    return false;
}

bool motif_rows_read(motif_list *list, const list_file *file, input_error *error)
{
    table_reading reading = {list, list_table_open(file->text, file->name, true), LIST_NO_COLUMN,
                             .name_column = LIST_NO_COLUMN};
    bool read = read_rows(&reading, error);
    list_table_close(&reading.table);
    return read;
}
