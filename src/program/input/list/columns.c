#include "input/list/columns.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

/* The best row so far for the header. */
typedef struct {
    size_t filled; /* its cells that are not blank; 0 until there is such a row */
    list_table before;
} header_row;

bool list_is_column_number(const char *choice)
{
    return choice[strspn(choice, "0123456789")] == '\0';
}

static bool is_by_name(const list_choice *choice, size_t i)
{
    return !list_is_column_number(choice->names[i]);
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

static size_t column_named(const list_table *table, const char *name, size_t from)
{
    for (size_t column = from; column < table->count; column++)
        if (list_cell(table, column).length > 0 && is_named(table->cells[column], name))
            return column;
    return LIST_NO_COLUMN;
}

size_t list_chosen_column(const list_table *table, const char *choice)
{
    return list_is_column_number(choice) ? (size_t)strtoull(choice, NULL, 10) - 1
                                         : column_named(table, choice, 0);
}

void list_uncomment_row(list_table *table)
{
    list_span cell = table->cells[0];
    if (table->count > 1 && is_named(cell, "#fields")) {
        memmove(table->cells, table->cells + 1, --table->count * sizeof cell);
    } else if (cell.length > 0 && cell.bytes[0] == '#') {
        cell = list_trim((list_span){cell.bytes + 1, cell.length - 1});
        if (cell.length >= 2 && cell.bytes[0] == '"' && cell.bytes[cell.length - 1] == '"')
            cell = (list_span){cell.bytes + 1, cell.length - 2};
        table->cells[0] = cell;
    }
}

/* The first of the names that the latest row lacks, or the count of the choices. */
static size_t first_missing(const list_table *row, const list_choice *choice)
{
    size_t i = 0;
    while (i < choice->count &&
           (!is_by_name(choice, i) || column_named(row, choice->names[i], 0) != LIST_NO_COLUMN))
        i++;
    return i;
}

/* Reads a row as a header. A first column may truly be named "#id". */
static list_table_step next_header(list_table *table, const list_choice *choice, input_error *error)
{
    list_table_step step = list_table_next(table, error);
    bool sign_is_meant = false;
    for (size_t i = 0; step == LIST_TABLE_ROW && i < choice->count; i++)
        sign_is_meant |= is_named(table->cells[0], choice->names[i]);
    if (step == LIST_TABLE_ROW && !sign_is_meant)
        list_uncomment_row(table);
    return step;
}

/* A title may be the very name of the column, so a row of one cell gives way to a fuller one. */
static bool seek_with(const list_table *table, char separator, const list_choice *choice,
                      header_row *best, input_error *error)
{
    list_table_step step = LIST_TABLE_ROW;
    list_table rows = list_table_look(table);
    rows.separator = separator;
    rows.comments = false;
    for (size_t titles = 0; titles <= LIST_MAX_TITLE_ROWS && best->filled < 2; titles++) {
        list_table before = list_table_look(&rows);
        if ((step = next_header(&rows, choice, error)) != LIST_TABLE_ROW)
            break;
        if (first_missing(&rows, choice) == choice->count &&
            list_filled_cells(&rows) > best->filled)
            *best = (header_row){list_filled_cells(&rows), before};
    }
    list_table_close(&rows);
    return step != LIST_TABLE_FAILED;
}

static bool seek_header(const list_table *table, const list_choice *choice, header_row *header,
                        input_error *error)
{
    *header = (header_row){0};
    if (!seek_with(table, table->separator, choice, header, error))
        return false;
    for (const char *other = table->declared ? "" : LIST_SEPARATORS; *other; other++) {
        if (*other != table->separator && !seek_with(table, *other, choice, header, error))
            return false;
    }
    return true;
}

bool list_has_column(const list_table *table, const char *name)
{
    header_row header;
    input_error met_again_later;
    return !seek_header(table, &(list_choice){{name}, .count = 1}, &header, &met_again_later) ||
           header.filled > 0;
}

/* Names the column that is missing, and quotes the row that is most like a header: the one that
 * has the most of the names, or else the fullest. */
static bool fail_for_header(const list_table *table, const list_choice *choice, input_error *error)
{
    enum { ROWS_CONSIDERED = 32, LONGEST_QUOTE = 200 };
    list_table rows = list_table_look(table);
    list_span shown = {0};
    size_t widest = 0, missing = first_missing(&rows, choice);
    uint64_t line = 0;
    for (size_t i = 0; i < ROWS_CONSIDERED && list_table_next(&rows, error) == LIST_TABLE_ROW;
         i++) {
        size_t lacks = first_missing(&rows, choice);
        if (lacks == missing ? list_filled_cells(&rows) <= widest
                             : lacks < missing || lacks == choice->count)
            continue;
        list_span last = rows.cells[rows.count - 1];
        shown.bytes = rows.cells[0].bytes;
        shown.length = (size_t)(last.bytes + last.length - shown.bytes);
        line = rows.line;
        widest = list_filled_cells(&rows);
        missing = lacks;
    }
    list_table_close(&rows);
    input_fail(error, table->name, 0, "no column is named '%.100s'", choice->names[missing]);
    if (line == 0)
        input_error_append(error, ": the table is empty");
    else
        input_error_append(error, "; line %llu reads '%.*s'", (unsigned long long)line,
                           (int)(shown.length < LONGEST_QUOTE ? shown.length : LONGEST_QUOTE),
                           shown.bytes);
    return false;
}

static bool pass_header(list_table *table, const list_choice *choice, input_error *error)
{
    header_row header;
    if (!seek_header(table, choice, &header, error))
        return false;
    if (header.filled == 0)
        return fail_for_header(table, choice, error);
    bool comments = table->comments;
    *table = header.before;
    if (next_header(table, choice, error) != LIST_TABLE_ROW)
        return false;
    table->looking = false;
    table->comments = comments;
    /* Under a header of one cell, a comma is part of the pattern. */
    if (table->count == 1 && !table->declared)
        table->separator = '\n';
    return true;
}

bool list_find_columns(list_table *table, const list_choice *choice, list_columns *found,
                       input_error *error)
{
    bool has_header = false;
    for (size_t i = 0; i < choice->count; i++) {
        has_header |= is_by_name(choice, i);
        if (!is_by_name(choice, i) &&
            list_chosen_column(table, choice->names[i]) >= LIST_MAX_COLUMNS)
            return input_fail(error, NULL, 0,
                              "'%s' is not a column: give a name, or a number from 1",
                              choice->names[i]);
    }
    if (has_header && !pass_header(table, choice, error))
        return false;
    *found = (list_columns){.patterns = choice->patterns,
                            .count = choice->count,
                            .width = has_header ? table->count : 0};
    for (size_t i = 0; i < choice->count; i++) {
        const char *name = choice->names[i];
        size_t place = found->places[i] = list_chosen_column(table, name);
        size_t twin = is_by_name(choice, i) ? column_named(table, name, place + 1) : LIST_NO_COLUMN;
        if (twin != LIST_NO_COLUMN)
            return input_fail(error, table->name, table->line,
                              "columns %zu and %zu are both named '%.100s'; give the number of one",
                              place + 1, twin + 1, name);
    }
    return true;
}
