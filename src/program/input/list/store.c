#include "input/list/store.h"

#include <string.h>
#include <trawl/dict.h>

#include "input/list/doubts.h"
#include "input/list/plain_lines.h"
#include "input/list/refang.h"
#include "input/list/repeats.h"
#include "input/read/array.h"

enum {
    LONGEST_QUOTE = 60,
    TEXT_BLOCK = 1 << 16,
    /* Below this, dropping repeats takes under a millisecond, and may win a better filter. */
    MANY_ENTRIES = 1 << 15
};

bool list_may_warn(const pattern_list *list, warning_kind kind)
{
    return list->options.warn && !(list->warned >> kind & 1);
}

void list_warn(pattern_list *list, warning_kind kind, const input_error *warning)
{
    if (list_may_warn(list, kind))
        list->options.warn(list->options.context, warning->text);
    list->warned |= 1U << kind;
}

void list_quote(input_error *message, list_span text)
{
    bool cut = text.length > LONGEST_QUOTE;
    input_error_append(message, "'%.*s%s'", cut ? LONGEST_QUOTE : (int)text.length,
                       text.length ? text.bytes : "", cut ? "..." : "");
}

static void describe_entry(const pattern_list *list, list_span entry, const char *what,
                           input_error *message)
{
    input_fail(message, list->name, list->line, "%s", "");
    list_quote(message, entry);
    input_error_append(message, " %s", what);
}

void list_warn_of_entry(pattern_list *list, warning_kind kind, list_span entry, const char *what)
{
    if (!list_may_warn(list, kind))
        return;
    input_error warning;
    describe_entry(list, entry, what, &warning);
    list_warn(list, kind, &warning);
}

void list_doubt_entry(pattern_list *list, list_span entry, const char *what)
{
    if (list->doubted == 0)
        describe_entry(list, entry, what, &list->first_doubt);
    list->doubted += list->doubted == 0 || list->latest_doubted != list->count;
    list->latest_doubted = list->count;
}

static void tell_doubts(pattern_list *list)
{
    if (list->doubted > 1)
        input_error_append(
            &list->first_doubt,
            " (the first of %zu doubtful entries; 'trawl list --ioc' shows how each is read)",
            list->doubted);
    if (list->doubted > 0 && list->options.warn)
        list->options.warn(list->options.context, list->first_doubt.text);
    list->doubted = 0;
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
        list->options = (list_options){.raw = true,
                                       .labels = options->labels,
                                       .origins = options->origins,
                                       .partners = options->partners};
    return list;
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
    free(list->origins);
    free(list->lines);
    free(list);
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

char *list_new_text(pattern_list *list, size_t length, input_error *error)
{
    if (length >= list->room.length) {
        size_t size = length + TEXT_BLOCK;
        char *block = malloc(size);
        if (!keep_block(list, block, error))
            return NULL;
        list->room = (list_span){block, size};
    }
    list->taken += length;
    list->room.length -= length;
    list->room.bytes += length;
    return list->room.bytes - length;
}

static bool reserve(pattern_list *list, size_t needed, input_error *error)
{
    trawl_pattern *patterns = make_room(list->patterns, needed, &list->capacity, sizeof *patterns);
    if (!patterns)
        return input_fail_memory(error, list->name);
    list->patterns = patterns;
    return true;
}

/* Gives an empty label to each of the first `count` entries that has none. */
static bool fill_labels(pattern_list *list, size_t count, input_error *error)
{
    trawl_pattern *labels = make_room(list->labels, count, &list->label_capacity, sizeof *labels);
    if (!labels)
        return input_fail_memory(error, list->name);
    list->labels = labels;
    while (list->label_count < count)
        labels[list->label_count++] = (trawl_pattern){"", 0};
    return true;
}

bool list_store(pattern_list *list, list_span pattern, list_span label, input_error *error)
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
    list->patterns[list->count++] = (trawl_pattern){pattern.bytes, pattern.length};
    if (label.length == 0 || !list->options.labels)
        return true;
    if (!fill_labels(list, list->count, error))
        return false;
    list->labels[list->count - 1] = (trawl_pattern){label.bytes, label.length};
    return true;
}

bool list_add_entry(pattern_list *list, list_span entry, list_span label, input_error *error)
{
    list_span trimmed = list_trim(entry);
    if (trimmed.length == 0)
        return true;
    if (list->options.trim)
        entry = trimmed;
    else if (trimmed.length < entry.length)
        list_warn_of_entry(list, WARNING_BLANKS, entry,
                           "has blanks around it, which must match too; --trim removes them");
    if (list->options.indicators) {
        entry = list_refang(entry);
        const char *doubt = list_doubt_indicator(entry);
        if (doubt)
            list_doubt_entry(list, entry, doubt);
    }
    return list_store(list, entry, label, error);
}

/* Files */

/* A little more than the lines that the text seems to have, judging by its start. */
static size_t estimate_lines(list_span text)
{
    enum { SAMPLE = 1 << 16 };
    size_t sampled = text.length < SAMPLE ? text.length : SAMPLE, lines = 1;
    for (size_t i = 1; i < sampled; i++)
        lines += (text.bytes[i] == '\n') & (text.bytes[i - 1] != '\n');
    size_t estimate = (lines + lines / 2) * (text.length / SAMPLE + 1);
    return estimate < TRAWL_MAX_PATTERNS ? estimate : TRAWL_MAX_PATTERNS;
}

bool list_begin_file(pattern_list *list, list_file *file, input_error *error)
{
    void *block = file->block;
    file->block = NULL;
    list->name = file->name;
    list->line = 0;
    list->unchecked = file;
    list->taken += file->text.length;
    if (file->warning.text[0] != '\0')
        list_warn(list, WARNING_ENCODING, &file->warning);
    return keep_block(list, block, error) &&
           reserve(list, list->count + estimate_lines(file->text), error) &&
           list_begin_origin(list, (trawl_pattern){file->name, strlen(file->name)}, error);
}

void list_check_encoding(pattern_list *list)
{
    input_error warning;
    if (list->unchecked && list_may_warn(list, WARNING_ENCODING) &&
        list_doubt_encoding(list->unchecked, list->options.ignore_case, &warning))
        list_warn(list, WARNING_ENCODING, &warning);
    list->unchecked = NULL;
}

void list_store_plain_lines(pattern_list *list, list_lines *lines)
{
    size_t room = list->capacity < TRAWL_MAX_PATTERNS ? list->capacity : TRAWL_MAX_PATTERNS;
    list->count += list_take_plain_lines(lines, list->options.indicators,
                                         list->patterns + list->count, room - list->count);
}

bool list_next_line(pattern_list *list, list_lines *lines, list_span *line)
{
    if (!list_lines_next(lines, line))
        return false;
    list->line = lines->line;
    if (list->unchecked && list_has_doubtful_byte(*line))
        list_check_encoding(list);
    return true;
}

/* Origins */

/* Ends the latest run, or drops it if it is empty. */
static void end_origin(pattern_list *list)
{
    size_t runs = list->origin_count;
    if (runs > 0)
        list->origins[runs - 1].end = list->count;
    if (runs > 0 && list->count == (runs > 1 ? list->origins[runs - 2].end : 0))
        list->origin_count--;
}

static bool continues_origin(const pattern_list *list, trawl_pattern name)
{
    return list->origin_count > 0 &&
           list_same_text(list->origins[list->origin_count - 1].name, name);
}

static bool add_origin(pattern_list *list, list_origin run, input_error *error)
{
    list_origin *origins =
        make_room(list->origins, list->origin_count + 1, &list->origin_capacity, sizeof *origins);
    if (!origins)
        return input_fail_memory(error, list->name);
    list->origins = origins;
    origins[list->origin_count++] = run;
    return true;
}

bool list_begin_origin(pattern_list *list, trawl_pattern name, input_error *error)
{
    tell_doubts(list);
    if (!list->options.origins || continues_origin(list, name))
        return true;
    end_origin(list);
    char *copy = list_new_text(list, name.length, error);
    return copy &&
           add_origin(list, (list_origin){0, {memcpy(copy, name.bytes, name.length), name.length}},
                      error);
}

trawl_pattern list_origin_of(const list_entries *entries, size_t entry)
{
    size_t low = 0, high = entries->origin_count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (entries->origins[middle].end <= entry)
            low = middle + 1;
        else
            high = middle;
    }
    return low < entries->origin_count ? entries->origins[low].name : (trawl_pattern){"", 0};
}

/* The end */

/* With several lists, each entry carries its list's name through, and the runs are made anew. */
static bool drop_repeats(pattern_list *list, input_error *error)
{
    bool several = list->origin_count > 1;
    trawl_pattern *names = several ? malloc(list->count * sizeof *names) : NULL;
    for (size_t i = 0, run = 0; names && i < list->count; i++) {
        run += i == list->origins[run].end;
        names[i] = list->origins[run].name;
    }
    char *joined = NULL;
    bool done = (names || !several) &&
                list_drop_repeats(list->patterns, (trawl_pattern *[]){list->labels, names},
                                  &list->count, &joined);
    done = done ? !joined || keep_block(list, joined, error) : input_fail_memory(error, list->name);
    list->origin_count = several ? 0 : list->origin_count;
    for (size_t i = 0; done && names && i < list->count; i++) {
        if (continues_origin(list, names[i]))
            list->origins[list->origin_count - 1].end++;
        else
            done = add_origin(list, (list_origin){i + 1, names[i]}, error);
    }
    end_origin(list);
    free(names);
    return done;
}

static bool is_within_total(const pattern_list *list)
{
    uint64_t total = 0;
    for (size_t i = 0; list->taken > TRAWL_MAX_TOTAL_LENGTH && i < list->count; i++)
        total += list->patterns[i].length;
    return total <= TRAWL_MAX_TOTAL_LENGTH;
}

bool list_finish(pattern_list *list, list_entries *entries, input_error *error)
{
    tell_doubts(list);
    end_origin(list);
    if (!reserve(list, 1, error) || (list->labels && !fill_labels(list, list->count, error)))
        return false;
    bool keeps_repeats =
        list->options.raw || list->options.partners ||
        (list->options.may_repeat && list->count >= MANY_ENTRIES && is_within_total(list));
    if (!keeps_repeats && list->count > 1 && !drop_repeats(list, error))
        return false;
    if (!is_within_total(list))
        return input_fail(error, list->name, 0, "the patterns have more than %u bytes in all",
                          TRAWL_MAX_TOTAL_LENGTH);
    *entries = (list_entries){list->patterns, list->labels,       list->count, list->has_empty,
                              list->origins,  list->origin_count, list->lines, list->line_count};
    return true;
}
