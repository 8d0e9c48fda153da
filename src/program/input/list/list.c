/* Arguments, and the lists that are read as lines or by chosen columns. */
#include "input/list/list.h"

#include <string.h>

#include "input/list/chosen.h"
#include "input/list/doubts.h"
#include "output/buffer.h"
#include "system/libc.h"

static bool add_typed_line(pattern_list *list, list_span line, input_error *error)
{
    if (line.length == 0) {
        list->has_empty |= list->options.raw;
        return true;
    }
    return (list->options.trim ? list_add_entry : list_store)(list, line, list_no_label, error);
}

/* Every LF ends a line, and so does the end of the text. */
static bool add_typed_lines(pattern_list *list, list_span text, input_error *error)
{
    /* The shell's "$(cat list)" leaves the CR of every CRLF, the last one too. */
    bool windows = !list->options.raw && memmem(text.bytes, text.length, "\r\n", 2);
    for (char *at = text.bytes, *end = at + text.length;; at++) {
        char *stop = memchr(at, '\n', (size_t)(end - at));
        list_span line = {at, (size_t)((stop ? stop : end) - at)};
        line.length -= windows && line.length > 0 && at[line.length - 1] == '\r';
        list->line += list->name != NULL;
        if (!add_typed_line(list, line, error))
            return false;
        if (!stop)
            return true;
        at = stop;
    }
}

static bool copy_text(pattern_list *list, trawl_pattern text, list_span *copy, input_error *error)
{
    *copy = (list_span){list_new_text(list, text.length, error), text.length};
    if (copy->bytes && text.length > 0)
        memcpy(copy->bytes, text.bytes, text.length);
    return copy->bytes != NULL;
}

bool list_add_argument(pattern_list *list, const char *text, input_error *error)
{
    size_t before = list->count;
    list_span copy;
    list->name = NULL;
    list->line = 0;
    if (!copy_text(list, (trawl_pattern){text, strlen(text)}, &copy, error) ||
        !list_begin_origin(list, (trawl_pattern){"-e", 2}, error))
        return false;
    input_error warning;
    if (list->options.ignore_case && list_doubt_folding(copy, &warning))
        list_warn(list, WARNING_FOLDING, &warning);
    if (!add_typed_lines(list, copy, error))
        return false;
    if (list->count == before) {
        input_fail(&warning, NULL, 0,
                   "an empty pattern is skipped; with --raw it matches every line");
        list_warn(list, WARNING_EMPTY, &warning);
    }
    return true;
}

bool list_add_copy(pattern_list *list, trawl_pattern pattern, trawl_pattern label,
                   trawl_pattern origin, input_error *error)
{
    list_span text, note = list_no_label;
    list->name = NULL;
    list->line = 0;
    return list_begin_origin(list, origin, error) && copy_text(list, pattern, &text, error) &&
           (!list->options.labels || copy_text(list, label, &note, error)) &&
           list_store(list, text, note, error);
}

static bool add_lines(pattern_list *list, list_span text, input_error *error)
{
    list_lines lines = list_lines_open(text);
    for (list_span line;;) {
        list_store_plain_lines(list, &lines);
        if (!list_next_line(list, &lines, &line))
            return true;
        list_span start = list->options.trim ? list_trim(line) : line;
        if (start.length > 0 && start.bytes[0] == '#') {
            if (list->options.comments)
                continue;
            if (start.length > 1 && start.bytes[1] == ' ')
                list_warn_of_entry(list, WARNING_COMMENT, line,
                                   "is taken as a pattern; --comments skips such lines");
        }
        if (!list_add_entry(list, line, list_no_label, error))
            return false;
    }
}

static bool add_cell(void *list, list_span cell, list_span label, input_error *error)
{
    return list_add_entry(list, cell, label, error);
}

bool list_add_file(pattern_list *list, list_file *file, const list_choice *choice,
                   input_error *error)
{
    list_span text = file->text;
    if (!list_begin_file(list, file, error))
        return false;
    if (list->options.raw) {
        if (text.length == 0)
            return true;
        text.length -= text.bytes[text.length - 1] == '\n';
        return add_typed_lines(list, text, error);
    }
    list_table table = list_table_open(text, list->name, list->options.comments);
    /* A sheet has no lines to take as they are, but one column is as good. */
    char number[NUMBER_ROOM];
    list_choice lone = {.names = {number}, .patterns = 1, .count = 1};
    *put_number(number, file->lone_column) = '\0';
    if (file->lone_column > 0 && !list_choice_applies(choice, &table))
        choice = &lone;
    if (!list_choice_applies(choice, &table)) {
        input_error warning;
        if (list_may_warn(list, WARNING_SHAPE) && list_doubt_lines(file, &table, &warning))
            list_warn(list, WARNING_SHAPE, &warning);
        return add_lines(list, text, error);
    }
    list_check_encoding(list);
    list_columns columns;
    bool added = list_find_columns(&table, choice, &columns, error) &&
                 list_read_chosen(list, &table, &columns, add_cell, list, error);
    list_table_close(&table);
    return added;
}
