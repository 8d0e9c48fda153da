/* A row is passed over only if it is a header, which is known by its words, or a title above one.
 * Any other row gives motifs, a warning or an error, so that a slip in the first motif never passes
 * for a title. */
#include "input/sequence/motif_rows.h"

#include <string.h>
#include <strings.h>

#include "input/sequence/motif_cells.h"
#include "input/sequence/motif_columns.h"
#include "input/sequence/motif_words.h"
#include "input/sequence/notation.h"

typedef struct {
    motif_list *list;
    list_table table;
    bool has_header, is_rebase;
    motif_columns columns;
    size_t rows, lone_rows; /* read so far, and of those how many had one cell */
    bool first_had_name;    /* where blanks part the names */
    bool doubted;
    size_t missing; /* cells with no motif; the first is described */
    input_error first_missing;
} table_reading;

static bool begins(list_span line, const char *start)
{
    size_t length = strlen(start);
    return line.length >= length && strncasecmp(line.bytes, start, length) == 0;
}

static bool heads_samples(list_span line)
{
    return begins(line, "[Data]") || begins(line, "[BCLConvert_Data]");
}

static void open_after(table_reading *reading, const list_file *file, const list_lines *lines,
                       const char *end)
{
    reading->table =
        list_table_open((list_span){lines->at, (size_t)(end - lines->at)}, file->name, true);
    reading->table.next_line += lines->line;
}

/* Of an Illumina sample sheet, only the section of samples is a table. REBASE's lists begin with a
 * title that its curator's name ends. */
static void open_table(table_reading *reading, const list_file *file)
{
    list_lines lines = list_lines_open(file->text), start = lines;
    list_span line = {0};
    while (list_lines_next(&lines, &line) && (line = list_trim(line)).length == 0)
        continue;
    bool is_sheet = begins(line, "["), is_rebase = begins(line, "REBASE version");
    bool found = is_sheet || is_rebase;
    while (found && !(is_sheet ? heads_samples(line) : begins(line, "Rich Roberts")))
        found = list_lines_next(&lines, &line);
    const char *end = lines.end;
    start = found ? lines : start;
    while (found && is_sheet && end == lines.end && list_lines_next(&lines, &line))
        if (begins(line, "["))
            end = line.bytes;
    open_after(reading, file, &start, end);
    reading->is_rebase = found && is_rebase;
    if (reading->is_rebase)
        reading->table.separator = '\n';
    else if (file->is_sheet && !file->lone_column)
        reading->table.separator = '\t';
    else if (reading->table.separator == '\t')
        list_table_line_up(&reading->table);
}

static bool names_column(const list_table *table, const char *choice)
{
    return choice && !list_is_column_number(choice) &&
           list_chosen_column(table, choice) != LIST_NO_COLUMN;
}

static bool has_motif(const list_table *row, bool protein, bool below_header)
{
    motif_line parts;
    if (row->separator == '\n')
        return !part_motif_line(list_cell(row, 0), protein, &parts) ||
               !spell_motif(*parts.motifs, protein, NULL).fault;
    return has_motif_cell(row, protein, below_header);
}

/* Makes the header the latest row, if there is one. A title may look like one too, so it is the
 * last before the motifs, unless the options name its cells. */
static bool pass_header(list_table *table, const motif_list_options *options, bool *found,
                        input_error *error)
{
    list_table rows = list_table_look(table);
    uint64_t line = 0;
    list_table_step step = LIST_TABLE_END;
    for (size_t row = 0;
         row <= LIST_MAX_TITLE_ROWS && (step = list_table_next(&rows, error)) == LIST_TABLE_ROW;
         row++) {
        bool named = names_column(&rows, options->columns[0]) ||
                     (!line && names_column(&rows, options->label_column));
        bool is_header = named || is_motif_header(&rows, options->protein);
        line = is_header ? rows.line : line;
        if (named || (!is_header && has_motif(&rows, options->protein, line > 0)))
            break;
    }
    list_table_close(&rows);
    *found = line > 0;
    while (step != LIST_TABLE_FAILED && table->line < line)
        step = list_table_next(table, error);
    return step != LIST_TABLE_FAILED;
}

static size_t count_sure_cells(const list_table *row, const list_kind *kind)
{
    size_t count = 0;
    for (size_t column = 0; column < row->count; column++)
        count += list_cell(row, column).length > 0 &&
                 kind->grade(list_cell(row, column)) == LIST_CELL_SURE;
    return count;
}

/* A comment is a header only where one is needed: the options name its cells, or it tells apart
 * several columns of motifs, as QIIME's "#SampleID" does. */
static bool is_needed_header(const list_table *comment, const list_table *first,
                             const motif_list_options *options)
{
    if (comment->count < 2 || comment->count != first->count)
        return false;
    if (names_column(comment, options->columns[0]) || names_column(comment, options->label_column))
        return true;
    const list_kind *kind = motif_cells(options->protein);
    list_span headed = list_cell(first, list_header_column(comment, kind));
    return count_sure_cells(first, kind) > 1 && headed.length > 0 &&
           kind->grade(headed) == LIST_CELL_SURE;
}

/* Makes such a comment above the first row the latest row, if there is one. */
static bool pass_commented_header(list_table *table, const motif_list_options *options)
{
    list_table first = list_table_look(table), rows = list_table_look(table);
    input_error met_again_later;
    bool has_rows = list_table_next(&first, &met_again_later) == LIST_TABLE_ROW, found = false;
    while (has_rows && !found) {
        rows.comments = false;
        if (list_table_next(&rows, &met_again_later) != LIST_TABLE_ROW || rows.line >= first.line)
            break;
        rows.comments = true;
        list_uncomment_row(&rows);
        found = is_needed_header(&rows, &first, options);
    }
    list_table_close(&first);
    list_table_close(found ? table : &rows);
    if (found) {
        *table = rows;
        table->looking = false;
    }
    return found;
}

/* Whether all the rows to come have as many words as the header. */
static bool is_even(const list_table *table)
{
    list_table rows = list_table_look(table);
    input_error met_again_later;
    bool even = table->count > 2;
    while (even && list_table_next(&rows, &met_again_later) == LIST_TABLE_ROW)
        even = rows.count == table->count;
    list_table_close(&rows);
    return even;
}

/* Blanks part columns if the options choose one, or if a header says that the motifs are not just
 * the last words. Otherwise the table stays as it is, and each line is judged alone. */
static bool try_blank_columns(table_reading *reading, input_error *error)
{
    const motif_list_options *options = &reading->list->options;
    list_table table = list_table_look(&reading->table);
    table.separator = ' ';
    table.runs = true;
    bool asked = options->column_count || options->label_column, has_header;
    bool fine = pass_header(&table, options, &has_header, error);
    bool wanted = fine && (asked || (has_header && is_even(&table)));
    if (wanted)
        fine = choose_motif_columns(&table, has_header, options, &reading->columns, error);
    if (wanted && fine &&
        (asked || reading->columns.count > 1 || *reading->columns.motifs + 1 < table.count)) {
        reading->table = table;
        reading->has_header = has_header;
    } else {
        list_table_close(&table);
    }
    return fine;
}

static bool find_layout(table_reading *reading, input_error *error)
{
    const motif_list_options *options = &reading->list->options;
    list_table *table = &reading->table;
    if (reading->is_rebase)
        return true;
    if (table->separator == '\n') {
        if (!try_blank_columns(reading, error))
            return false;
        return table->separator == ' ' || pass_header(table, options, &reading->has_header, error);
    }
    if (!pass_header(table, options, &reading->has_header, error))
        return false;
    reading->has_header = reading->has_header || pass_commented_header(table, options);
    return choose_motif_columns(table, reading->has_header, options, &reading->columns, error);
}

static void note_missing(table_reading *reading, list_span name, list_span cell)
{
    if (reading->missing++ > 0)
        return;
    input_fail(&reading->first_missing, reading->table.name, reading->table.line, "\"%.*s\" has ",
               shown_length(name), name.length ? name.bytes : "");
    if (cell.length)
        input_error_append(&reading->first_missing, "%.*s in place of a motif", shown_length(cell),
                           cell.bytes);
    else
        input_error_append(&reading->first_missing, "no motif");
}

/* `headings` is NULL if there are none. */
static bool add_motifs(table_reading *reading, list_span name, const list_span *motifs,
                       const list_span *headings, size_t count, input_error *error)
{
    size_t filled = 0;
    for (size_t i = 0; i < count; i++) {
        if (motifs[i].length == 0)
            continue;
        filled++;
        list_span own = name;
        if (is_missing_value(motifs[i])) {
            note_missing(reading, name, motifs[i]);
            continue;
        }
        if (count > 1 && name.length &&
            !motif_list_join_name(reading->list, &own, headings ? headings[i] : (list_span){0},
                                  i + 1))
            return input_fail_memory(error, reading->table.name);
        if (!motif_list_add(reading->list, own, motifs[i], reading->table.name, reading->table.line,
                            error))
            return false;
    }
    if (filled == 0)
        note_missing(reading, name, (list_span){0});
    return true;
}

static bool add_parts(table_reading *reading, const motif_line *parts, input_error *error)
{
    if (parts->doubt && !reading->doubted) {
        input_error doubt;
        input_fail(&doubt, reading->table.name, reading->table.line, "%s", parts->doubt);
        motif_list_warn(reading->list, &doubt);
        reading->doubted = true;
    }
    return add_motifs(reading, parts->name, parts->motifs, NULL, parts->count, error);
}

static bool add_line(table_reading *reading, input_error *error)
{
    const list_table *table = &reading->table;
    list_span line = list_cell(table, 0);
    if (reading->is_rebase && line.bytes != table->cells->bytes)
        return true; /* the indented title of a type of enzyme */
    for (size_t at = 0; reading->is_rebase && at < line.length; at++)
        if (line.bytes[at] == ',') /* between an enzyme's two sites */
            line.bytes[at] = ' ';
    motif_line parts;
    if (!(line = list_trim(line)).length)
        return true;
    if (!part_motif_line(line, reading->list->options.protein, &parts))
        return input_fail(error, table->name, table->line,
                          "this line has more than %d motifs; put one on each line",
                          MAX_MOTIF_COLUMNS);
    if (reading->rows == 0)
        reading->first_had_name = parts.name.length > 0 && !parts.sure;
    else if (reading->rows == 1 && reading->first_had_name && parts.name.length == 0)
        return input_fail(error, table->name, table->line,
                          "this motif has no name, but the line before has one; if that is a "
                          "title, put '#' before it");
    return add_parts(reading, &parts, error);
}

/* A row of one cell may be a motif with no name, or have blanks where the others have tabs. */
static bool add_lone_cell(table_reading *reading, list_span cell, input_error *error)
{
    const list_table *table = &reading->table;
    bool protein = reading->list->options.protein;
    motif_line parts;
    reading->lone_rows++;
    if (part_motif_line(cell, protein, &parts) && parts.sure)
        return add_parts(reading, &parts, error);
    bool sure = motif_cells(protein)->grade(cell) == LIST_CELL_SURE;
    if (!spell_motif(cell, protein, NULL).fault &&
        (sure || is_mostly_bases(cell) ||
         (reading->rows > 0 && reading->lone_rows == reading->rows + 1)))
        return motif_list_add(reading->list, (list_span){0}, cell, table->name, table->line, error);
    if (table->count > *reading->columns.motifs)
        return add_motifs(reading, cell, &(list_span){0}, NULL, 1, error);
    return motif_list_add(reading->list, cell, (list_span){0}, table->name, table->line, error);
}

static bool add_row(table_reading *reading, input_error *error)
{
    const list_table *table = &reading->table;
    const motif_columns *columns = &reading->columns;
    if (table->separator == '\n')
        return add_line(reading, error);
    if (!reading->list->options.column_count && *columns->motifs > 0 &&
        list_filled_cells(table) == 1 && list_cell(table, 0).length)
        return add_lone_cell(reading, list_cell(table, 0), error);
    list_span motifs[MAX_MOTIF_COLUMNS];
    for (size_t i = 0; i < columns->count; i++)
        motifs[i] = list_cell(table, columns->motifs[i]);
    return add_motifs(reading, list_cell(table, columns->names), motifs, columns->headings,
                      columns->count, error);
}

/* The row at fault may be no row of motifs at all. */
static void add_way_out(table_reading *reading, input_error *error)
{
    input_error met_later;
    if (reading->is_rebase)
        input_error_append(error, "; of REBASE's formats, bionet and proto can be read");
    else if (reading->rows == 0 && !reading->has_header &&
             list_table_next(&reading->table, &met_later) == LIST_TABLE_ROW)
        input_error_append(error, "; if the line is a title, put '#' before it");
}

static bool read_rows(table_reading *reading, input_error *error)
{
    list_table_step step;
    for (; (step = list_table_next(&reading->table, error)) == LIST_TABLE_ROW; reading->rows++) {
        if (add_row(reading, error))
            continue;
        if (!error->number)
            add_way_out(reading, error);
        return false;
    }
    return step == LIST_TABLE_END;
}

static void say_what_was_left(table_reading *reading)
{
    input_error *warning = &reading->first_missing;
    if (reading->missing > 1)
        input_error_append(warning, ", and is skipped, as are %zu more such cells",
                           reading->missing - 1);
    else
        input_error_append(warning, ", and is skipped");
    if (reading->missing > 0)
        motif_list_warn(reading->list, warning);
    if (reading->table.separator == '\n' || reading->columns.rival == LIST_NO_COLUMN)
        return;
    input_fail(warning, reading->table.name, 0,
               "column %zu looks like a motif too, but is not searched for, while column %zu is; "
               "choose with --column, which may be repeated",
               reading->columns.rival + 1, *reading->columns.motifs + 1);
    motif_list_warn(reading->list, warning);
}

bool motif_rows_read(motif_list *list, const list_file *file, input_error *error)
{
    table_reading reading = {.list = list};
    if (file->text.length == 0)
        return true;
    open_table(&reading, file);
    bool starved = false;
    reading.table.starved = &starved;
    bool read = find_layout(&reading, error) && read_rows(&reading, error);
    if (starved)
        read = input_fail_memory(error, file->name);
    if (read)
        say_what_was_left(&reading);
    list_table_close(&reading.table);
    return read;
}
