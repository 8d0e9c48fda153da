#include "input/list/table.h"

#include "input/read/array.h"

static list_grade grade_at(const list_table *table, size_t column, const list_kind *kind)
{
    list_span cell = list_cell(table, column);
    return cell.length > 0 ? kind->grade(cell) : LIST_CELL_EMPTY;
}

static bool could_be_entry(const list_table *table, size_t column, const list_kind *kind)
{
    return grade_at(table, column, kind) >= LIST_CELL_POSSIBLE;
}

static size_t rank_at(const list_table *table, size_t column, const list_kind *kind)
{
    list_span cell = list_cell(table, column);
    return cell.length == 0 || kind->heads_labels(cell) ? LIST_NO_RANK : kind->rank(cell);
}

/* The surest heading that has an entry below it, or else the surest of all; of equals, the last. */
static size_t best_heading(const list_table *table, const list_table *below, const list_kind *kind)
{
    size_t best = LIST_NO_COLUMN, best_rank = LIST_NO_RANK;
    bool best_confirmed = false;
    for (size_t column = 0; column < table->count; column++) {
        size_t rank = rank_at(table, column, kind);
        if (rank == LIST_NO_RANK)
            continue;
        bool confirmed = could_be_entry(below, column, kind);
        if (confirmed == best_confirmed ? rank <= best_rank : confirmed) {
            best = column;
            best_rank = rank;
            best_confirmed = confirmed;
        }
    }
    return best;
}

/* "motif1,RGCY" and "sequence,strand" are alike, and only the row below tells them apart. A cell
 * that could be an entry is a mere heading if the entries below are in another column. */
static size_t judge_two_rows(const list_table *table, const list_table *below,
                             const list_kind *kind)
{
    size_t best = best_heading(table, below, kind);
    bool confirmed = could_be_entry(below, best, kind);
    for (size_t column = 0; column < table->count; column++)
        if (could_be_entry(table, column, kind) &&
            (!confirmed || could_be_entry(below, column, kind)))
            return LIST_NO_COLUMN;
    return best;
}

size_t list_header_column(const list_table *table, const list_kind *kind)
{
    if (list_filled_cells(table) < 2)
        return LIST_NO_COLUMN;
    list_table below = list_table_look(table);
    input_error met_again_later;
    if (list_table_next(&below, &met_again_later) != LIST_TABLE_ROW)
        below.count = 0;
    size_t column = judge_two_rows(table, &below, kind);
    list_table_close(&below);
    return column;
}

size_t list_label_column(const list_table *table, const list_kind *kind, size_t taken)
{
    for (size_t column = 0; column < table->count; column++) {
        list_span cell = list_cell(table, column);
        if (column != taken && cell.length > 0 && kind->heads_labels(cell))
            return column;
    }
    return LIST_NO_COLUMN;
}

static bool has_sure_entry(const list_table *table, const list_kind *kind)
{
    for (size_t column = 0; column < table->count; column++)
        if (grade_at(table, column, kind) == LIST_CELL_SURE)
            return true;
    return false;
}

bool list_pass_header(list_table *table, const list_kind *kind)
{
    list_table rows = list_table_look(table);
    input_error met_again_later;
    for (size_t titles = 0; titles <= LIST_MAX_TITLE_ROWS; titles++) {
        if (list_table_next(&rows, &met_again_later) != LIST_TABLE_ROW)
            break;
        if (list_header_column(&rows, kind) != LIST_NO_COLUMN) {
            rows.looking = table->looking;
            list_table_close(table);
            *table = rows;
            return true;
        }
        if (has_sure_entry(&rows, kind))
            break;
    }
    list_table_close(&rows);
    return false;
}

static bool widen(list_survey *survey, size_t width)
{
    if (width <= survey->width)
        return true;
    list_column *columns = make_room(survey->columns, width, &survey->capacity, sizeof *columns);
    if (!columns)
        return false;
    survey->columns = columns;
    while (survey->width < width)
        columns[survey->width++] = (list_column){.rank = LIST_NO_RANK};
    return true;
}

static bool grade_rows(list_table *table, const list_kind *kind, size_t rows, list_survey *survey,
                       input_error *error)
{
    for (; survey->rows < rows; survey->rows++) {
        list_table_step step = list_table_next(table, error);
        if (step != LIST_TABLE_ROW)
            return step == LIST_TABLE_END;
        if (!widen(survey, table->count))
            return input_fail_memory(error, table->name);
        for (size_t column = 0; column < table->count; column++) {
            list_grade grade = grade_at(table, column, kind);
            if (survey->columns[column].cells[grade]++ == 0 && grade == LIST_CELL_SURE)
                survey->columns[column].first_sure = list_cell(table, column);
        }
    }
    return true;
}

bool list_survey_columns(const list_table *table, bool has_header, const list_kind *kind,
                         size_t rows, list_survey *survey, input_error *error)
{
    *survey = (list_survey){0};
    if (has_header && !widen(survey, table->count))
        return input_fail_memory(error, table->name);
    for (size_t column = 0; column < survey->width; column++) {
        survey->columns[column].heading = list_cell(table, column);
        survey->columns[column].rank = rank_at(table, column, kind);
    }
    list_table below = list_table_look(table);
    bool graded = grade_rows(&below, kind, rows, survey, error);
    list_table_close(&below);
    for (size_t column = 0; column < survey->width; column++) {
        size_t *cells = survey->columns[column].cells;
        cells[LIST_CELL_EMPTY] = survey->rows - cells[LIST_CELL_OTHER] - cells[LIST_CELL_POSSIBLE] -
                                 cells[LIST_CELL_SURE];
    }
    return graded;
}
