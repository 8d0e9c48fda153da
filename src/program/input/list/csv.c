#include "input/list/csv.h"

#include <string.h>
#include <strings.h>

#include "input/read/array.h"

enum { SNIFFED_ROWS = 64 };

typedef struct {
    list_span text;
    bool quoted;
    bool stray_quote; /* it begins with a quote that does not enclose it, and is taken as it is */
    bool last;        /* of its row */
} table_cell;

static bool is_line_end(char byte)
{
    return byte == '\n' || byte == '\r';
}

static bool ends_cell(const list_table *table, const char *at)
{
    return at == table->end || *at == table->separator || is_line_end(*at);
}

static char *skip_spaces(const list_table *table, char *at)
{
    while (!ends_cell(table, at) && *at == ' ')
        at++;
    return at;
}

/* Moves to `to`, which is not inside a CRLF, counting the lines on the way. */
static void move_to(list_table *table, char *to)
{
    for (const char *at = table->at; at < to; at++)
        table->next_line += *at == '\n' || (*at == '\r' && (at + 1 == to || at[1] != '\n'));
    table->at = to;
}

/* Passes the separator or line end that is next. Returns whether the row has ended. */
static bool pass_cell_end(list_table *table)
{
    if (table->at == table->end)
        return true;
    char byte = *table->at++;
    if (byte == '\r' && table->at < table->end && *table->at == '\n')
        table->at++;
    table->next_line += is_line_end(byte);
    return is_line_end(byte);
}

/* The first quote from `at` that is not doubled, or NULL. */
static char *closing_quote(char *at, const char *end)
{
    while ((at = memchr(at, '"', (size_t)(end - at))) && at + 1 < end && at[1] == '"')
        at += 2;
    return at;
}

static table_cell scan_cell(list_table *table)
{
    table_cell cell = {.text.bytes = table->at};
    char *first = skip_spaces(table, table->at);
    if (!ends_cell(table, first) && *first == '"') {
        char *quote = closing_quote(first + 1, table->end);
        char *after = quote ? skip_spaces(table, quote + 1) : NULL;
        cell.quoted = after && ends_cell(table, after);
        cell.stray_quote = !cell.quoted;
        if (cell.quoted) {
            cell.text = (list_span){first + 1, (size_t)(quote - first - 1)};
            move_to(table, after);
        }
    }
    if (!cell.quoted) {
        while (!ends_cell(table, first))
            first++;
        cell.text.length = (size_t)(first - table->at);
        table->at = first;
    }
    cell.last = pass_cell_end(table);
    return cell;
}

static void skip_line(list_table *table)
{
    while (table->at < table->end && !is_line_end(*table->at))
        table->at++;
    pass_cell_end(table);
}

/* Passes marks, empty lines and comments. Returns false at the end of the text. */
static bool seek_row(list_table *table)
{
    for (;; skip_line(table)) {
        table->at += list_marks((list_span){table->at, (size_t)(table->end - table->at)});
        if (table->at == table->end)
            return false;
        const char *first = skip_spaces(table, table->at);
        if (first == table->end || !(is_line_end(*first) || (table->comments && *first == '#')))
            return true;
    }
}

static bool is_in_run(const list_table *table, table_cell cell)
{
    return table->runs && !cell.quoted && list_trim(cell.text).length == 0;
}

/* How many of the first rows have the commonest number of cells above 1. */
static size_t count_even_rows(list_table table, size_t *rows)
{
    size_t widths[SNIFFED_ROWS], most = 0;
    for (*rows = 0; *rows < SNIFFED_ROWS && seek_row(&table); ++*rows) {
        size_t width = 0, alike = 0;
        bool sound = true;
        for (table_cell cell = {0}; !cell.last;) {
            cell = scan_cell(&table);
            width += !is_in_run(&table, cell);
            sound = sound && (!cell.stray_quote || table.separator == '\t');
        }
        widths[*rows] = width = sound ? width : 0;
        for (size_t row = 0; row <= *rows; row++)
            alike += width > 1 && widths[row] == width;
        most = alike > most ? alike : most;
    }
    return most;
}

static void sniff_separator(list_table *table)
{
    list_table trial = *table;
    size_t best = 0, rows;
    table->lone = true;
    for (const char *separator = LIST_SEPARATORS; *separator; separator++) {
        trial.separator = *separator;
        size_t even = count_even_rows(trial, &rows);
        if (even > best) {
            best = even;
            table->separator = *separator;
            table->even = even >= 2 && even * 3 >= rows * 2;
            table->lone = even * 2 <= rows;
        }
    }
}

void list_table_line_up(list_table *table)
{
    list_table trial = *table;
    size_t rows;
    trial.runs = true;
    table->runs = count_even_rows(trial, &rows) > count_even_rows(*table, &rows);
}

/* Excel's first line "sep=;", which may be quoted, or padded with its separator. */
static bool take_declared_separator(list_table *table)
{
    enum { KEY_LENGTH = 4 };
    char *at = table->at + (table->at < table->end && *table->at == '"');
    if (table->end - at <= KEY_LENGTH || strncasecmp(at, "sep=", KEY_LENGTH) != 0)
        return false;
    char separator = at[KEY_LENGTH];
    for (at += KEY_LENGTH; at < table->end && !is_line_end(*at); at++) {
        if (*at != separator && *at != '"' && *at != ' ')
            return false;
    }
    if (is_line_end(separator) || separator == '"')
        return false;
    table->separator = separator;
    skip_line(table);
    return true;
}

list_table list_table_open(list_span text, const char *name, bool comments)
{
    list_table table = {.name = name,
                        .at = text.bytes + list_marks(text),
                        .end = text.bytes + text.length,
                        .next_line = 1,
                        .separator = '\n',
                        .comments = comments};
    table.declared = take_declared_separator(&table);
    if (!table.declared)
        sniff_separator(&table);
    return table;
}

list_span list_undouble_quotes(list_span text)
{
    size_t length = 0;
    for (size_t i = 0; i < text.length; i += text.bytes[length - 1] == '"' ? 2 : 1)
        text.bytes[length++] = text.bytes[i];
    return (list_span){text.bytes, length};
}

static bool read_row(list_table *table, input_error *error)
{
    bool strict =
        !table->looking && !table->lenient && table->separator != '\t' && table->separator != '\n';
    table->line = table->next_line;
    table->count = 0;
    for (table_cell cell = {0}; !cell.last;) {
        uint64_t line = table->next_line;
        cell = scan_cell(table);
        if (is_in_run(table, cell))
            continue;
        if (cell.stray_quote && strict)
            return input_fail(error, table->name, line,
                              "the quote that opens column %zu does not close at the cell's end; "
                              "a quote inside a cell is written twice",
                              table->count + 1);
        if (table->count == LIST_MAX_COLUMNS)
            return input_fail(error, table->name, line, "the row has more than %d columns",
                              LIST_MAX_COLUMNS);
        list_span *cells =
            make_room(table->cells, table->count + 1, &table->capacity, sizeof *cells);
        if (!cells && table->starved)
            *table->starved = true;
        if (!cells)
            return input_fail_memory(error, table->name);
        table->cells = cells;
        cells[table->count++] =
            cell.quoted && !table->looking ? list_undouble_quotes(cell.text) : cell.text;
    }
    return true;
}

list_table_step list_table_next(list_table *table, input_error *error)
{
    while (seek_row(table)) {
        if (!read_row(table, error))
            return LIST_TABLE_FAILED;
        for (size_t i = 0; i < table->count; i++) {
            if (list_trim(table->cells[i]).length > 0 ||
                (table->keeps_blanks && table->count > 1 && table->cells[i].length > 0))
                return LIST_TABLE_ROW;
        }
    }
    return LIST_TABLE_END;
}

list_table list_table_look(const list_table *table)
{
    list_table look = *table;
    look.looking = true;
    look.cells = NULL;
    look.count = look.capacity = 0;
    return look;
}

list_span list_cell(const list_table *table, size_t column)
{
    return column < table->count ? list_trim(table->cells[column]) : (list_span){"", 0};
}

size_t list_filled_cells(const list_table *table)
{
    size_t filled = 0;
    for (size_t column = 0; column < table->count; column++)
        filled += list_cell(table, column).length > 0;
    return filled;
}

void list_table_close(list_table *table)
{
    free(table->cells);
    table->cells = NULL;
    table->count = table->capacity = 0;
}
