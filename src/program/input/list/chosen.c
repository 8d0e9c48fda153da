#include "input/list/chosen.h"

#include <string.h>

#include "system/libc.h"

bool list_choice_applies(const list_choice *choice, const list_table *table)
{
    if (choice->patterns == 0 || !choice->shared_patterns)
        return choice->patterns > 0;
    if (list_is_column_number(choice->names[0]))
        return strtoul(choice->names[0], NULL, 10) <= 1 ? table->separator != '\n' : !table->lone;
    return !table->lone || list_has_column(table, choice->names[0]);
}

bool list_join_labels(pattern_list *list, const list_table *table, const list_columns *columns,
                      list_span *label, input_error *error)
{
    static const char between[] = "; ";
    *label = list_no_label;
    for (size_t i = columns->patterns; list->options.labels && i < columns->count; i++) {
        list_span cell = list_cell(table, columns->places[i]);
        if (cell.length > 0 && label->length > 0) {
            size_t length = label->length + strlen(between) + cell.length;
            char *joined = list_new_text(list, length, error);
            if (!joined)
                return false;
            char *rest = stpcpy(mempcpy(joined, label->bytes, label->length), between);
            memcpy(rest, cell.bytes, cell.length);
            cell = (list_span){joined, length};
        }
        *label = cell.length > 0 ? cell : *label;
    }
    return true;
}

bool list_refuse_line_ends(const pattern_list *list, list_span cell, input_error *error)
{
    bool is_skipped = list_trim(cell).length == 0 && !list->options.partners;
    list_span kept = list->options.trim || is_skipped ? list_trim(cell) : cell;
    if (!memchr(kept.bytes, '\n', kept.length) && !memchr(kept.bytes, '\r', kept.length))
        return true;
    return input_fail(error, list->name, list->line,
                      "the pattern's cell holds a line end, which no line can match%s",
                      list_trim(cell).length < kept.length ? "; try --trim" : "");
}

void list_doubt_long_row(pattern_list *list, const list_table *table, size_t width)
{
    for (size_t i = width; width > 0 && i < table->count; i++) {
        if (list_cell(table, i).length > 0)
            list_warn_of_entry(list, WARNING_LONG_ROW, table->cells[i], LIST_PAST_LAST_COLUMN);
    }
}

static bool read_row(pattern_list *list, const list_table *table, const list_columns *columns,
                     list_cell_fn *take, void *context, input_error *error)
{
    list->line = table->line;
    list_doubt_long_row(list, table, columns->width);
    list_span label;
    if (!list_join_labels(list, table, columns, &label, error))
        return false;
    for (size_t i = 0; i < columns->patterns; i++) {
        size_t place = columns->places[i];
        if (place < table->count) {
            if (!list_refuse_line_ends(list, table->cells[place], error) ||
                !take(context, table->cells[place], label, error))
                return false;
        } else if (columns->width > 0 || list->count > 0) {
            /* Without a header, what comes before the first pattern may be a title. */
            list_warn_of_entry(
                list, WARNING_SHORT_ROW, table->cells[0],
                "begins a row that ends before the patterns' column, and is skipped");
        }
    }
    return true;
}

bool list_read_chosen(pattern_list *list, list_table *table, const list_columns *columns,
                      list_cell_fn *take, void *context, input_error *error)
{
    size_t widest = columns->width, last = 0;
    list_table_step step;
    while ((step = list_table_next(table, error)) == LIST_TABLE_ROW &&
           read_row(list, table, columns, take, context, error))
        widest = table->count > widest ? table->count : widest;
    if (step != LIST_TABLE_END)
        return false;
    for (size_t i = 0; i < columns->count; i++)
        last = columns->places[i] > last ? columns->places[i] : last;
    if (widest > 0 && last >= widest)
        return input_fail(error, list->name, 0,
                          "there is no column %zu: with comma, semicolon or tab between them, the "
                          "table has %zu",
                          last + 1, widest);
    return true;
}
