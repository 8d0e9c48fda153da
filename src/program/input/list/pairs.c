#include "input/list/pairs.h"

#include "input/list/chosen.h"
#include "input/read/array.h"

static bool complete_choice(const pattern_list *list, const list_choice *given, list_choice *choice,
                            input_error *error)
{
    *choice = (list_choice){.names = {"1"}, .patterns = given->patterns > 0 ? given->patterns : 1};
    if (given->count > given->patterns + 1 || choice->patterns == LIST_MAX_CHOSEN)
        return input_fail(error, list->name, 0, "give one --label-column, for the partners");
    for (size_t i = 0; i < given->patterns; i++)
        choice->names[i] = given->names[i];
    choice->names[choice->patterns] =
        given->count > given->patterns ? given->names[given->patterns] : "2";
    choice->count = choice->patterns + 1;
    return true;
}

static bool differ(const pattern_list *list, const list_columns *columns, input_error *error)
{
    for (size_t i = 0; i < columns->patterns; i++)
        if (columns->places[i] == columns->places[columns->patterns])
            return input_fail(error, list->name, 0,
                              "column %zu would hold both patterns and partners; give --column "
                              "and --label-column",
                              columns->places[i] + 1);
    return true;
}

/* So that a second partner can be traced to its row. Entries from elsewhere have line 0. */
static bool note_line(pattern_list *list, input_error *error)
{
    uint64_t *lines = make_room(list->lines, list->count, &list->line_capacity, sizeof *lines);
    if (!lines)
        return input_fail_memory(error, list->name);
    list->lines = lines;
    while (list->line_count < list->count)
        lines[list->line_count++] = 0;
    lines[list->count - 1] = list->line;
    return true;
}

static bool add_pair(pattern_list *list, list_span pattern, list_span partner, input_error *error)
{
    bool is_blank = list_trim(pattern).length == 0;
    if (pattern.length == 0 || (is_blank && list->options.trim))
        return true;
    partner = list->options.trim ? list_trim(partner) : partner;
    return list_refuse_line_ends(list, pattern, error) &&
           (is_blank ? list_store : list_add_entry)(list, pattern, partner, error) &&
           note_line(list, error);
}

/* A row that lacks the partner's cell is no request to delete. */
static bool add_row(pattern_list *list, const list_table *table, const list_columns *columns,
                    input_error *error)
{
    size_t partner = columns->places[columns->patterns];
    list->line = table->line;
    list_doubt_long_row(list, table, columns->width);
    for (size_t i = 0; i < columns->count; i++)
        if (columns->places[i] >= table->count)
            return input_fail(error, list->name, list->line, "the row has no column %zu, %s",
                              columns->places[i] + 1,
                              i < columns->patterns
                                  ? "for the pattern"
                                  : "for the partner; to delete a pattern, give it an empty cell");
    for (size_t i = 0; i < columns->patterns; i++)
        if (!add_pair(list, table->cells[columns->places[i]], table->cells[partner], error))
            return false;
    return true;
}

static bool add_rows(pattern_list *list, list_table *table, list_columns *columns,
                     input_error *error)
{
    list_table_step step;
    table->keeps_blanks = !list->options.trim;
    while ((step = list_table_next(table, error)) == LIST_TABLE_ROW) {
        columns->width = columns->width > 0 ? columns->width : table->count;
        if (!add_row(list, table, columns, error))
            return false;
    }
    return step == LIST_TABLE_END;
}

bool list_add_pairs(pattern_list *list, list_file *file, const list_choice *choice,
                    input_error *error)
{
    list_span text = file->text;
    list_choice chosen;
    if (!list_begin_file(list, file, error) || !complete_choice(list, choice, &chosen, error))
        return false;
    list_check_encoding(list);
    list_table table = list_table_open(text, list->name, list->options.comments);
    list_columns columns;
    bool added = list_find_columns(&table, &chosen, &columns, error) &&
                 differ(list, &columns, error) && add_rows(list, &table, &columns, error);
    list_table_close(&table);
    return added;
}
