#include "input/list/list.h"

#include <string.h>
#include <trawl/dict.h>

#include "input/list/columns.h"
#include "input/list/doubts.h"
#include "input/list/indicator.h"
#include "input/list/repeats.h"
#include "input/read/array.h"
#include "system/libc.h"

typedef enum {
    WARNING_ENCODING,
    WARNING_FOLDING,
    WARNING_TABLE,
    WARNING_BLANKS,
    WARNING_COMMENT,
    WARNING_INDICATOR,
    WARNING_SHORT_ROW,
    WARNING_LONG_ROW,
    WARNING_EMPTY
} warning_kind;

struct pattern_list {
    list_options options;
    trawl_pattern *patterns, *labels;
    size_t count, capacity, label_capacity;
    bool has_empty;
    void **blocks; /* the texts that the entries point into */
    size_t block_count, block_capacity;
    char *joined_labels;
    unsigned warned; /* a bit for each kind */
    /* The entry being added. The name is NULL for an argument. */
    const char *name;
    uint64_t line;
};

enum { LONGEST_QUOTE = 60 };

static const list_span no_label = {"", 0};

static bool may_warn(const pattern_list *list, warning_kind kind)
{
    return list->options.warn && !(list->warned >> kind & 1);
}

static void warn(pattern_list *list, warning_kind kind, const input_error *warning)
{
    if (may_warn(list, kind))
        list->options.warn(list->options.context, warning->text);
    list->warned |= 1U << kind;
}

static void warn_of_entry(pattern_list *list, warning_kind kind, list_span entry, const char *what,
                          const char *advice)
{
    if (!may_warn(list, kind))
        return;
    input_error warning;
    bool cut = entry.length > LONGEST_QUOTE;
    input_fail(&warning, list->name, list->line, "'%.*s%s' %s%s",
               cut ? LONGEST_QUOTE : (int)entry.length, entry.bytes, cut ? "..." : "", what,
               advice);
    warn(list, kind, &warning);
}

pattern_list *list_new(const list_options *options)
{
    pattern_list *list = calloc(1, sizeof *list);
    if (!list)
        return NULL;
    list->options = *options;
    list->options.trim |= options->indicators;
    list->options.comments |= options->indicators;
    if (options->raw)
        list->options = (list_options){.raw = true};
    return list;
}

/* Takes over the block, even on failure. */
static bool keep_block(pattern_list *list, void *block, input_error *error)
{
    void **blocks = block ? make_room(list->blocks, list->block_count + 1, &list->block_capacity,
                                      sizeof *blocks)
                          : NULL;
    if (!blocks) {
        free(block);
        input_fail_memory(error, list->name);
        return false;
    }
    list->blocks = blocks;
    blocks[list->block_count++] = block;
    return true;
}

static bool reserve(pattern_list *list, size_t needed, input_error *error)
{
    trawl_pattern *patterns = make_room(list->patterns, needed, &list->capacity, sizeof *patterns);
    if (!patterns)
        return input_fail_memory(error, list->name);
    list->patterns = patterns;
    if (!list->options.label_column)
        return true;
    trawl_pattern *labels = make_room(list->labels, needed, &list->label_capacity, sizeof *labels);
    if (!labels)
        return input_fail_memory(error, list->name);
    list->labels = labels;
    return true;
}

/* A little more than the lines that the text seems to have, judging by its start. */
static size_t estimate_lines(list_span text)
{
    enum { SAMPLE = 1 << 16 };
    size_t sampled = text.length < SAMPLE ? text.length : SAMPLE, lines = 1;
    for (size_t i = 1; i < sampled; i++)
        lines += text.bytes[i] == '\n' && text.bytes[i - 1] != '\n';
    size_t estimate = (lines + lines / 2) * (text.length / SAMPLE + 1);
    return estimate < TRAWL_MAX_PATTERNS ? estimate : TRAWL_MAX_PATTERNS;
}

static bool store(pattern_list *list, list_span pattern, list_span label, input_error *error)
{
    if (pattern.length > TRAWL_MAX_PATTERN_LENGTH)
        return input_fail(error, list->name, list->line,
                          "the pattern has %zu bytes, and the limit is %u", pattern.length,
                          TRAWL_MAX_PATTERN_LENGTH);
    if (list->count == TRAWL_MAX_PATTERNS)
        return input_fail(error, list->name, list->line, "there are more than %u patterns",
                          TRAWL_MAX_PATTERNS);
    if (list->count == list->capacity && !reserve(list, list->count + 1, error))
        return false;
    list->patterns[list->count] = (trawl_pattern){pattern.bytes, pattern.length};
    if (list->labels)
        list->labels[list->count] = (trawl_pattern){label.bytes, label.length};
    list->count++;
    return true;
}

/* Adds a line or a cell, unless it is blank. */
static bool add_entry(pattern_list *list, list_span entry, list_span label, input_error *error)
{
    list_span trimmed = list_trim(entry);
    if (trimmed.length == 0)
        return true;
    if (list->options.trim)
        entry = trimmed;
    else if (trimmed.length < entry.length)
        warn_of_entry(list, WARNING_BLANKS, entry, "has blanks around it, which must match too",
                      "; --trim removes them");
    if (list->options.indicators) {
        entry = indicator_refang(entry);
        const char *doubt = may_warn(list, WARNING_INDICATOR) ? indicator_doubt(entry) : NULL;
        if (doubt)
            warn_of_entry(list, WARNING_INDICATOR, entry, "is matched as text, not as ", doubt);
    }
    return store(list, entry, label, error);
}

static bool add_typed_line(pattern_list *list, list_span line, input_error *error)
{
    if (line.length == 0) {
        list->has_empty |= list->options.raw;
        return true;
    }
    return list->options.trim ? add_entry(list, line, no_label, error)
                              : store(list, line, no_label, error);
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

bool list_add_argument(pattern_list *list, const char *text, input_error *error)
{
    size_t before = list->count;
    list_span copy = {malloc(strlen(text) + 1), strlen(text)};
    list->name = NULL;
    list->line = 0;
    if (!keep_block(list, copy.bytes, error))
        return false;
    memcpy(copy.bytes, text, copy.length + 1);
    input_error warning;
    if (list->options.ignore_case && list_doubt_folding(copy, &warning))
        warn(list, WARNING_FOLDING, &warning);
    if (!add_typed_lines(list, copy, error))
        return false;
    if (list->count == before) {
        input_fail(&warning, NULL, 0,
                   "an empty pattern is skipped; with --raw it matches every line");
        warn(list, WARNING_EMPTY, &warning);
    }
    return true;
}

static bool add_lines(pattern_list *list, list_span text, input_error *error)
{
    list_lines lines = list_lines_open(text);
    for (list_span line; list_lines_next(&lines, &line);) {
        list_span start = list->options.trim ? list_trim(line) : line;
        list->line = lines.line;
        if (start.length > 0 && start.bytes[0] == '#') {
            if (list->options.comments)
                continue;
            if (start.length > 1 && start.bytes[1] == ' ')
                warn_of_entry(list, WARNING_COMMENT, line, "is taken as a pattern",
                              "; --comments skips such lines");
        }
        if (!add_entry(list, line, no_label, error))
            return false;
    }
    return true;
}

static bool add_row(pattern_list *list, const list_table *table, list_columns columns,
                    input_error *error)
{
    list->line = table->line;
    if (columns.pattern >= table->count) {
        /* Without a header, what comes before the first pattern may be a title. */
        if (columns.width > 0 || list->count > 0)
            warn_of_entry(list, WARNING_SHORT_ROW, table->cells[0],
                          "begins a row that ends before the patterns' column", ", and is skipped");
        return true;
    }
    for (size_t i = columns.width; columns.width > 0 && i < table->count; i++) {
        if (list_trim(table->cells[i]).length > 0)
            warn_of_entry(list, WARNING_LONG_ROW, table->cells[i], "lies past the last column",
                          "; a cell that holds the separator needs quotes");
    }
    list_span cell = table->cells[columns.pattern];
    list_span kept = list->options.trim || list_trim(cell).length == 0 ? list_trim(cell) : cell;
    if (memchr(kept.bytes, '\n', kept.length) || memchr(kept.bytes, '\r', kept.length))
        return input_fail(error, list->name, list->line,
                          "the pattern's cell holds a line end, which no line can match%s",
                          list_trim(cell).length < kept.length ? "; try --trim" : "");
    return add_entry(
        list, cell,
        columns.label < table->count ? list_trim(table->cells[columns.label]) : no_label, error);
}

static bool add_table(pattern_list *list, list_span text, input_error *error)
{
    list_table table = list_table_open(text, list->name, list->options.comments);
    list_columns columns;
    if (!list_find_columns(&table, list->options.column, list->options.label_column, &columns,
                           error))
        return false;
    size_t widest = columns.width;
    list_table_step step;
    while ((step = list_table_next(&table, error)) == LIST_TABLE_ROW &&
           add_row(list, &table, columns, error))
        widest = table.count > widest ? table.count : widest;
    list_table_close(&table);
    if (step != LIST_TABLE_END)
        return false;
    bool label_is_last = columns.label != LIST_NO_COLUMN && columns.label > columns.pattern;
    size_t last = label_is_last ? columns.label : columns.pattern;
    if (widest > 0 && last >= widest)
        return input_fail(error, list->name, 0,
                          "there is no column %zu: with comma, semicolon or tab between them, the "
                          "table has %zu",
                          last + 1, widest);
    return true;
}

static void voice_doubts(pattern_list *list, const list_file *file)
{
    input_error warning;
    if (file->warning.text[0] != '\0')
        warn(list, WARNING_ENCODING, &file->warning);
    if (may_warn(list, WARNING_ENCODING) &&
        list_doubt_encoding(file, list->options.ignore_case, &warning))
        warn(list, WARNING_ENCODING, &warning);
    if (may_warn(list, WARNING_TABLE) && !list->options.column &&
        list_doubt_lines(file, list->options.comments, &warning))
        warn(list, WARNING_TABLE, &warning);
}

bool list_add_file(pattern_list *list, list_file *file, input_error *error)
{
    list_span text = file->text;
    void *block = file->block;
    list->name = file->name;
    list->line = 0;
    voice_doubts(list, file);
    file->block = NULL;
    if (!keep_block(list, block, error) ||
        !reserve(list, list->count + estimate_lines(text), error))
        return false;
    if (list->options.raw) {
        if (text.length == 0)
            return true;
        text.length -= text.bytes[text.length - 1] == '\n';
        return add_typed_lines(list, text, error);
    }
    return (list->options.column ? add_table : add_lines)(list, text, error);
}

bool list_finish(pattern_list *list, list_entries *entries, input_error *error)
{
    if (!reserve(list, 1, error)) /* so that even with no entries, labels show as asked for */
        return false;
    if (!list->options.raw && list->count > 1 &&
        !list_drop_repeats(list->patterns, list->labels, &list->count, &list->joined_labels))
        return input_fail_memory(error, list->name);
    uint64_t total = 0;
    for (size_t i = 0; i < list->count; i++)
        total += list->patterns[i].length;
    if (total > TRAWL_MAX_TOTAL_LENGTH)
        return input_fail(error, list->name, 0, "the patterns have more than %u bytes in all",
                          TRAWL_MAX_TOTAL_LENGTH);
    *entries = (list_entries){list->patterns, list->labels, list->count, list->has_empty};
    return true;
}

void list_free(pattern_list *list)
{
    if (!list)
        return;
    for (size_t i = 0; i < list->block_count; i++)
        free(list->blocks[i]);
    free(list->blocks);
    free(list->patterns);
    free(list->labels);
    free(list->joined_labels);
    free(list);
}
