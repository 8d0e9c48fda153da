#include "input/feed/header.h"

#include "input/feed/headings.h"
#include "input/feed/values.h"

static list_grade grade(list_span cell)
{
    if (feed_is_missing(cell))
        return LIST_CELL_EMPTY;
    return feed_is_sure_value(cell) ? LIST_CELL_SURE : LIST_CELL_OTHER;
}

static size_t rank(list_span heading)
{
    feed_role role = feed_heading_of(heading).role;
    return role <= ROLE_FILE && role != ROLE_UNKNOWN ? role : LIST_NO_RANK;
}

static bool heads_labels(list_span heading)
{
    return feed_heading_of(heading).role == ROLE_LABEL;
}

const list_kind feed_cells = {grade, rank, heads_labels};

bool feed_row_has_value(const list_table *row)
{
    for (size_t column = 0; column < row->count; column++) {
        if (feed_is_sure_value(list_cell(row, column)))
            return true;
    }
    return false;
}

/* Takes the comment's sign off the row. Zeek's names for fields could pass for domains. */
static bool names_indicators(list_table *row)
{
    bool is_declared = span_is(list_cell(row, 0), "#fields"), named = false;
    list_uncomment_row(row);
    for (size_t column = 0; column < row->count; column++)
        named |= rank(list_cell(row, column)) != LIST_NO_RANK;
    return named && row->count > 1 && (is_declared || !feed_row_has_value(row));
}

/* The last comment above the rows that names indicators, and is about as wide as they are. */
static bool pass_commented_header(list_table *table)
{
    input_error met_again_later;
    list_table rows = list_table_look(table), header = {0};
    size_t width = 0;
    for (size_t titles = 0; width < 2 && titles <= LIST_MAX_TITLE_ROWS &&
                            list_table_next(&rows, &met_again_later) == LIST_TABLE_ROW;
         titles++) {
        width = list_filled_cells(&rows) > 1 ? rows.count : 0;
        if (feed_row_has_value(&rows))
            break;
    }
    uint64_t first_row = rows.line;
    list_table_close(&rows);
    rows = list_table_look(table);
    rows.comments = false;
    for (list_table before = rows; width > 1; before = list_table_look(&rows)) {
        if (list_table_next(&rows, &met_again_later) != LIST_TABLE_ROW || rows.line >= first_row)
            break;
        if (names_indicators(&rows) && rows.count + 1 >= width)
            header = before;
    }
    list_table_close(&rows);
    if (!header.at || list_table_next(&header, &met_again_later) != LIST_TABLE_ROW) {
        list_table_close(&header);
        return false;
    }
    list_uncomment_row(&header);
    header.looking = false;
    header.comments = true;
    *table = header;
    return true;
}

bool feed_pass_named_header(list_table *table)
{
    return table->separator != '\n' &&
           (list_pass_header(table, &feed_cells) || pass_commented_header(table));
}

bool feed_has_header(const list_table *table)
{
    list_table rows = list_table_look(table);
    bool found = feed_pass_named_header(&rows);
    list_table_close(&rows);
    return found;
}

bool feed_pass_other_header(list_table *table)
{
    input_error met_again_later;
    list_table rows = list_table_look(table);
    bool found =
        list_table_next(&rows, &met_again_later) == LIST_TABLE_ROW && !feed_row_has_value(&rows);
    for (size_t column = 0; found && column < rows.count; column++)
        found = !span_has_any(list_cell(&rows, column), ".\\/");
    list_table below = list_table_look(&rows);
    found = found && rows.count > 1 &&
            list_table_next(&below, &met_again_later) == LIST_TABLE_ROW &&
            feed_row_has_value(&below);
    list_table_close(&below);
    rows.looking = false;
    if (found)
        *table = rows;
    else
        list_table_close(&rows);
    return found;
}
