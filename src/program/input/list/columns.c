#include "input/list/columns.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

enum { PATTERN, LABEL, WANTED };

typedef struct {
    const char *name; /* NULL if it was given by number, or not at all */
    size_t place;
} wanted_column;

/* The best row so far for the header. */
typedef struct {
    size_t filled; /* its cells that are not blank; 0 until there is such a row */
    list_table after;
    size_t places[WANTED], twin[WANTED];
    size_t width;
} header_row;

bool list_is_column_number(const char *choice)
{
    return choice[strspn(choice, "0123456789")] == '\0';
}

static bool parse_column(const char *text, wanted_column *column, input_error *error)
{
    *column = (wanted_column){text, LIST_NO_COLUMN};
    if (!text || !list_is_column_number(text))
        return true;
    unsigned long number = strtoul(text, NULL, 10);
    if (number < 1 || number > LIST_MAX_COLUMNS)
        return input_fail(error, NULL, 0, "'%s' is not a column: give a name, or a number from 1",
                          text);
    *column = (wanted_column){NULL, number - 1};
    return true;
}

/* Takes a letter off the front and gives its lower case. A byte that is not UTF-8 is itself. */
static int32_t take_folded(list_span *text)
{
    utf8proc_int32_t letter;
    utf8proc_ssize_t length =
        utf8proc_iterate((uint8_t *)text->bytes, (utf8proc_ssize_t)text->length, &letter);
    letter = length > 0 ? utf8proc_tolower(utf8proc_toupper(letter)) : -(uint8_t)text->bytes[0];
    length = length > 0 ? length : 1;
    text->bytes += length;
    text->length -= (size_t)length;
    return letter;
}

static bool is_named(list_span cell, const char *name)
{
    list_span wanted = list_trim((list_span){(char *)name, strlen(name)});
    cell = list_trim(cell);
    while (cell.length > 0 && wanted.length > 0) {
        if (take_folded(&cell) != take_folded(&wanted))
            return false;
    }
    return cell.length == wanted.length;
}

size_t list_chosen_column(const list_table *table, const char *choice)
{
    if (list_is_column_number(choice))
        return (size_t)strtoull(choice, NULL, 10) - 1;
    for (size_t column = 0; column < table->count; column++)
        if (list_cell(table, column).length > 0 && is_named(table->cells[column], choice))
            return column;
    return LIST_NO_COLUMN;
}

/* Threat feeds keep their header in a comment: `# "first_seen","url"`. */
static list_span without_comment_sign(list_span cell)
{
    if (cell.length == 0 || cell.bytes[0] != '#')
        return cell;
    cell = list_trim((list_span){cell.bytes + 1, cell.length - 1});
    if (cell.length >= 2 && cell.bytes[0] == '"' && cell.bytes[cell.length - 1] == '"')
        return (list_span){cell.bytes + 1, cell.length - 2};
    return cell;
}

/* The present row as the header; `filled` is 0 if it lacks one of the names. */
static header_row try_row(const list_table *table, const wanted_column wanted[WANTED])
{
    /* In Zeek's tables the names follow a word that is no column. */
    size_t lead = table->count > 1 && is_named(table->cells[0], "#fields");
    const list_span *cells = table->cells + lead;
    header_row row = {.after = *table, .width = table->count - lead};
    for (size_t i = 0; i < row.width; i++)
        row.filled += list_trim(cells[i]).length > 0;
    for (size_t k = 0; k < WANTED; k++) {
        const char *name = wanted[k].name;
        row.places[k] = wanted[k].place;
        row.twin[k] = LIST_NO_COLUMN;
        for (size_t i = row.width; name && i-- > 0;) {
            if (is_named(cells[i], name) ||
                (i == 0 && is_named(without_comment_sign(cells[0]), name))) {
                row.twin[k] = row.places[k];
                row.places[k] = i;
            }
        }
        if (name && row.places[k] == LIST_NO_COLUMN)
            row.filled = 0;
    }
    return row;
}

/* A title may be the very name of the column, so a row of one cell gives way to a fuller one. */
static bool seek_header(list_table table, char separator, const wanted_column wanted[WANTED],
                        header_row *best, input_error *error)
{
    list_table_step step = LIST_TABLE_ROW;
    table.separator = separator;
    table.looking = true;
    table.comments = false;
    for (size_t rows = 0; rows <= LIST_MAX_TITLE_ROWS && best->filled < 2; rows++) {
        if ((step = list_table_next(&table, error)) != LIST_TABLE_ROW)
            break;
        header_row row = try_row(&table, wanted);
        if (row.filled > best->filled)
            *best = row;
    }
    list_table_close(&table);
    return step != LIST_TABLE_FAILED;
}

/* Names the column that is missing, and quotes the row that is most like a header. */
static bool fail_for_header(const list_table *table, const wanted_column wanted[WANTED],
                            input_error *error)
{
    enum { ROWS_CONSIDERED = 32, LONGEST_QUOTE = 200 };
    list_table rows = list_table_look(table);
    list_span shown = {0};
    size_t widest = 0;
    uint64_t line = 0;
    const char *missing = wanted[PATTERN].name ? wanted[PATTERN].name : wanted[LABEL].name;
    for (size_t i = 0; i < ROWS_CONSIDERED && list_table_next(&rows, error) == LIST_TABLE_ROW;
         i++) {
        header_row row = try_row(&rows, (wanted_column[]){wanted[PATTERN], {0}});
        bool has_patterns = wanted[PATTERN].name && row.filled > 0;
        size_t filled = try_row(&rows, (wanted_column[WANTED]){{0}}).filled;
        if (filled <= widest && !has_patterns)
            continue;
        list_span last = rows.cells[rows.count - 1];
        shown.bytes = rows.cells[0].bytes;
        shown.length = (size_t)(last.bytes + last.length - shown.bytes);
        line = rows.line;
        widest = has_patterns ? SIZE_MAX : filled;
        missing = has_patterns && wanted[LABEL].name ? wanted[LABEL].name : missing;
    }
    list_table_close(&rows);
    input_fail(error, table->name, 0, "no column is named '%.100s'", missing);
    if (line == 0)
        input_error_append(error, ": the table is empty");
    else
        input_error_append(error, "; line %llu reads '%.*s'", (unsigned long long)line,
                           (int)(shown.length < LONGEST_QUOTE ? shown.length : LONGEST_QUOTE),
                           shown.bytes);
    return false;
}

bool list_find_columns(list_table *table, const char *column, const char *label_column,
                       list_columns *found, input_error *error)
{
    wanted_column wanted[WANTED];
    if (!parse_column(column, &wanted[PATTERN], error) ||
        !parse_column(label_column, &wanted[LABEL], error))
        return false;
    *found = (list_columns){wanted[PATTERN].place, wanted[LABEL].place, 0};
    if (!wanted[PATTERN].name && !wanted[LABEL].name)
        return true;

    header_row header = {0};
    if (!seek_header(*table, table->separator, wanted, &header, error))
        return false;
    for (const char *other = table->declared ? "" : LIST_SEPARATORS; *other; other++) {
        if (*other != table->separator && !seek_header(*table, *other, wanted, &header, error))
            return false;
    }
    if (header.filled == 0)
        return fail_for_header(table, wanted, error);
    for (size_t k = 0; k < WANTED; k++) {
        if (header.twin[k] != LIST_NO_COLUMN)
            return input_fail(error, table->name, header.after.line,
                              "columns %zu and %zu are both named '%.100s'; give the number of one",
                              header.places[k] + 1, header.twin[k] + 1, wanted[k].name);
    }
    table->at = header.after.at;
    table->next_line = header.after.next_line;
    /* Under a header of one cell, a comma is part of the pattern. */
    table->separator = header.after.count > 1 || table->declared ? header.after.separator : '\n';
    *found = (list_columns){header.places[PATTERN], header.places[LABEL], header.width};
    return true;
}
