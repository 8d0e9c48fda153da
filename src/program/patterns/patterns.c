#include "patterns/patterns.h"

#include <trawl/saved.h>

#include "output/message.h"
#include "patterns/guard.h"

static bool is_source(const given_option *option)
{
    return option->id == PATTERN_TEXT || option->id == PATTERN_FILE;
}

static size_t count_sources(const arguments *given)
{
    size_t sources = 0;
    for (const given_option *option = NULL;
         (option = next_option(given, &pattern_options, option));)
        sources += is_source(option);
    return sources;
}

bool patterns_given(const arguments *given)
{
    return count_sources(given) > 0;
}

/* Reads every -e and -f into the list, or stops with set->file holding a saved dictionary. */
static bool gather(pattern_set *set, const arguments *given, const char *operand,
                   const pattern_settings *settings, input_error *error)
{
    set->list = list_new(&settings->list);
    if (!set->list)
        return input_fail_memory(error, NULL);
    if (operand && !list_add_argument(set->list, operand, error))
        return false;
    for (const given_option *option = NULL;
         (option = next_option(given, &pattern_options, option));) {
        if (option->id == PATTERN_TEXT && !list_add_argument(set->list, option->value, error))
            return false;
        if (option->id != PATTERN_FILE)
            continue;
        set->took_standard_input |= strcmp(option->value, "-") == 0;
        list_file file;
        if (!list_file_load(&file, option->value, &settings->reader, error))
            return false;
        if (file.saved) {
            set->file = file;
            return (!operand && count_sources(given) == 1) ||
                   input_fail(error, file.name, 0,
                              "a saved dictionary cannot be joined with other patterns; "
                              "compile the lists together");
        }
        if (!list_add_file(set->list, &file, error))
            return false;
    }
    return list_finish(set->list, &set->entries, error);
}

/* Text is searched in whole lines, so such a pattern would be missed in silence. Only a table's
 * cell can hold LF. */
static bool refuse_line_ends(const pattern_set *set, const pattern_settings *settings)
{
    unsigned char line_end = set->options.line_end;
    if (line_end == '\n' && !settings->list.column)
        return true;
    for (size_t i = 0; i < set->count; i++) {
        trawl_pattern text = pattern_text(set, i);
        if (memchr(text.bytes, line_end, text.length))
            return report_error("the pattern '%s' holds a line end, so no line can hold it",
                                excerpt_of(text.bytes, text.length).text);
    }
    return true;
}

static bool refuse_dictionary(const pattern_set *set, trawl_status status)
{
    const char *name = set->file.name;
    if (status == TRAWL_OVER_BUDGET)
        return report_error("the dictionary does not fit in %s; raise --memory, or leave it out",
                            describe_size(set->options.memory_budget).text);
    if (status == TRAWL_NO_MEMORY)
        return report_error("out of memory for the dictionary");
    if (!set->file.saved)
        return report_error("cannot build the dictionary: %s", trawl_status_text(status));
    if (status == TRAWL_DAMAGED)
        return report_error("%s: the saved dictionary is cut short or damaged; compile it again",
                            name);
    if (status == TRAWL_NEWER_FORMAT)
        return report_error("%s: the dictionary is damaged, or was saved by a later trawl; compile "
                            "it again with this one",
                            name);
    return report_error("%s: cannot open the dictionary: %s", name, trawl_status_text(status));
}

static bool build(pattern_set *set, const pattern_settings *settings, bool unbuilt)
{
    set->count = set->entries.count;
    set->has_labels = set->entries.labels;
    set->has_empty = set->entries.has_empty;
    set->recipe = settings->recipe;
    if (!refuse_line_ends(set, settings))
        return false;
    if (unbuilt)
        return true;
    trawl_status status =
        trawl_dict_build(set->entries.patterns, set->count, &set->options, &set->dict);
    return status == TRAWL_OK || refuse_dictionary(set, status);
}

static bool load(pattern_set *set, const pattern_settings *settings)
{
    list_free(set->list);
    set->list = NULL;
    guard_begin(&set->file);
    trawl_status status =
        trawl_dict_load(set->file.text.bytes, set->file.text.length, &set->options, &set->dict);
    if (status != TRAWL_OK)
        return refuse_dictionary(set, status);
    size_t budget = set->options.memory_budget;
    if (budget > 0 && trawl_dict_memory(set->dict) > budget)
        return refuse_dictionary(set, TRAWL_OVER_BUDGET);

    const trawl_dict_info *info = trawl_dict_outline(set->dict);
    size_t length;
    const void *attached = trawl_dict_attachment(set->dict, &length);
    status = saved_list_open(&set->saved, attached, length, info->patterns);
    if (status == TRAWL_DAMAGED) /* yet the checksum held */
        return report_error("%s: this dictionary was not saved by 'trawl compile', and lacks the "
                            "patterns' texts",
                            set->file.name);
    if (status != TRAWL_OK)
        return refuse_dictionary(set, status);

    const char *option = contradicting_option(settings, info, &set->saved.recipe);
    if (option)
        return report_error("%s: %s contradicts how this dictionary was compiled; leave it out, or "
                            "compile the list again with it",
                            set->file.name, option);
    set->options.ignore_case = info->ignore_case;
    set->options.raw = info->raw;
    set->options.boundary = info->boundary;
    set->options.line_end = info->line_end;
    set->count = info->patterns;
    set->has_labels = set->saved.has_labels;
    set->has_empty = set->saved.has_empty;
    return true;
}

static bool open_set(pattern_set *set, const arguments *given, const pattern_request *request)
{
    if (!request->operand && !patterns_given(given))
        return usage_error(given, "no patterns; give -e PATTERN or -f FILE");
    pattern_settings settings;
    if (!read_pattern_options(given, &settings))
        return false;
    settings.matching.line_end = request->null_lines ? '\0' : '\n';
    set->options = settings.matching;

    input_error error;
    if (!gather(set, given, request->operand, &settings, &error))
        return report_error("%s", error.text);
    if (!(set->file.saved ? load(set, &settings) : build(set, &settings, request->unbuilt)))
        return false;
    if (set->has_empty && !request->takes_empty)
        return report_error("--raw keeps empty patterns, and %s cannot use one; remove it, or "
                            "leave out --raw",
                            given->command->name);
    if (set->count == 0 && !set->options.raw)
        report_warning("there are no patterns, so nothing matches");
    return true;
}

bool patterns_open(pattern_set *set, const arguments *given, const pattern_request *request)
{
    *set = (pattern_set){0};
    if (open_set(set, given, request ? request : &(pattern_request){0}))
        return true;
    patterns_close(set);
    return false;
}

void patterns_close(pattern_set *set)
{
    trawl_dict_free(set->dict);
    list_free(set->list);
    if (set->file.saved) {
        guard_end();
        list_file_free(&set->file);
    }
    *set = (pattern_set){0};
}
