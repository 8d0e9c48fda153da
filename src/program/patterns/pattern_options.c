#include "patterns/pattern_options.h"

#include <strings.h>

#include "arguments/values.h"
#include "output/message.h"

enum { IGNORE_CASE = PATTERN_INDICATORS + 1, KEEP_CASE, WORD, LINE, RAW, MEMORY };

const option_group pattern_options = {
    "Patterns",
    (const option_spec[]){
        {PATTERN_TEXT, 'e', "regexp", "PATTERN", .help = "a pattern, as plain text; repeatable"},
        {PATTERN_FILE, 'f', "file", "FILE", .help = "a list, or a saved dictionary; repeatable"},
        {IGNORE_CASE, 'i', "ignore-case", .help = "ignore case, in Unicode too"},
        {IGNORE_CASE, .letter = 'y'},
        {KEEP_CASE, .name = "no-ignore-case"},
        {WORD, 'w', "word-regexp", .help = "match whole words only"},
        {LINE, 'x', "line-regexp", .help = "match whole lines only"},
        {PATTERN_INDICATORS, .name = "ioc",
         .help = "lists are threat feeds: match addresses, ranges, domains, URLs and digests by "
                 "value; implies -i"},
        {RAW, .name = "raw", .help = "take lists and text as bytes, as 'LC_ALL=C grep -aF' does"},
        {MEMORY, 0, "memory", "SIZE", .help = "hold the dictionary in at most SIZE, such as 64M"},
        {0},
    },
};

enum { TRIM = LIST_SHEET + 1, COMMENTS, ENCODING };

const option_group list_format_options = {
    "Lists",
    (const option_spec[]){
        {TRIM, .name = "trim", .help = "drop the blanks around each pattern"},
        {COMMENTS, .name = "comments", .help = "skip lines that begin with #"},
        {LIST_COLUMN, 0, "column", "NAME|N",
         .help =
             "the list is CSV or TSV; use this column; if repeated, each is for the -f before it"},
        {LIST_LABEL_COLUMN, 0, "label-column", "NAME|N", .help = "take a label from this column"},
        {LIST_SHEET, 0, "sheet", "NAME|N",
         .help = "of an .xlsx list, use this sheet, not the first"},
        {ENCODING, 0, "list-encoding", "NAME", .help = "the list's encoding, such as cp1252"},
        {0},
    },
};

const option_group except_options = {
    "Lists",
    (const option_spec[]){
        {1, 0, "except", "FILE", .help = "an allowlist: drop what it covers; repeatable"},
        {0},
    },
};

bool is_list(const given_option *option)
{
    return option->group == &except_options ||
           (option->group == &pattern_options && option->id == PATTERN_FILE);
}

bool is_source(const given_option *option)
{
    return is_list(option) || (option->group == &pattern_options && option->id == PATTERN_TEXT);
}

size_t count_sources(const arguments *given, const option_group *group)
{
    size_t sources = 0;
    for (const given_option *option = NULL; (option = next_option(given, group, option));)
        sources += is_source(option);
    return sources;
}

static bool has(const arguments *given, int id)
{
    return last_option(given, &pattern_options, id);
}

static bool read_matching(const arguments *given, pattern_settings *settings)
{
    trawl_options *matching = &settings->matching;
    const given_option *fold = last_option(given, &pattern_options, IGNORE_CASE);
    const given_option *keep = last_option(given, &pattern_options, KEEP_CASE);
    const given_option *memory = last_option(given, &pattern_options, MEMORY);
    settings->keep_case = keep && (!fold || keep > fold);
    matching->ignore_case = (fold || has(given, PATTERN_INDICATORS)) && !settings->keep_case;
    matching->raw = has(given, RAW);
    matching->boundary = has(given, LINE)                 ? TRAWL_BOUNDARY_LINE
                         : has(given, PATTERN_INDICATORS) ? TRAWL_BOUNDARY_INDICATOR
                         : has(given, WORD)               ? TRAWL_BOUNDARY_WORD
                                                          : TRAWL_BOUNDARY_NONE;
    return !memory || parse_size(memory, &matching->memory_budget);
}

static bool read_settings(const arguments *given, pattern_settings *settings)
{
    static const int ids[SETTING_COUNT] = {LIST_COLUMN, LIST_LABEL_COLUMN, ENCODING};
    buffer *values = &settings->values;
    size_t starts[SETTING_COUNT + 1] = {0};
    for (size_t i = 0; i < SETTING_COUNT; starts[++i] = values->length) {
        for (const given_option *option = NULL;
             (option = next_option(given, &list_format_options, option));) {
            if (option->id != ids[i])
                continue;
            buffer_add_string(values, values->length > starts[i] ? "\n" : "");
            buffer_add_string(values, option->value);
        }
    }
    if (values->failed)
        return report_no_memory();
    for (size_t i = 0; values->length > 0 && i < SETTING_COUNT; i++)
        settings->recipe.settings[i] =
            (trawl_pattern){values->bytes + starts[i], starts[i + 1] - starts[i]};
    return true;
}

static bool read_list_format(const arguments *given, pattern_settings *settings)
{
    list_recipe *recipe = &settings->recipe;
    const given_option *encoding = last_option(given, &list_format_options, ENCODING);
    recipe->indicators = has(given, PATTERN_INDICATORS);
    recipe->trim = recipe->indicators || last_option(given, &list_format_options, TRIM);
    recipe->comments = recipe->indicators || last_option(given, &list_format_options, COMMENTS);
    recipe->shows_labels = last_option(given, &list_format_options, LIST_LABEL_COLUMN);
    settings->reader = (reader_options){.encoding = encoding ? encoding->value : NULL,
                                        .raw = settings->matching.raw};
    return read_settings(given, settings);
}

bool read_pattern_options(const arguments *given, bool partners, pattern_settings *settings)
{
    *settings = (pattern_settings){.matching = TRAWL_OPTIONS_INIT};
    if (!read_matching(given, settings) || !read_list_format(given, settings))
        return false;

    const list_recipe *recipe = &settings->recipe;
    const given_option *cooked = next_option(given, &list_format_options, NULL);
    while (partners && cooked && cooked->id <= LIST_LABEL_COLUMN)
        cooked = next_option(given, &list_format_options, cooked);
    bool has_column = last_option(given, &list_format_options, LIST_COLUMN);
    if (settings->matching.raw && (cooked || recipe->indicators))
        return usage_error(given, "--raw takes lists as they are, so it cannot go with %s",
                           cooked ? cooked->spelling : "--ioc");
    if (recipe->shows_labels && !has_column && !recipe->indicators && !partners)
        return usage_error(given, "--label-column needs --column, to say where the patterns are");
    if (has_column && !has(given, PATTERN_FILE) && count_sources(given, &except_options) == 0)
        return usage_error(given, "--column needs a table, given with -f");
    input_error error;
    return !settings->reader.encoding || reader_check_encoding(settings->reader.encoding, &error) ||
           report_error("%s", error.text);
}

void warn_of_matching_options(const arguments *given)
{
    for (const given_option *option = NULL;
         (option = next_option(given, &pattern_options, option));) {
        if (option->id >= IGNORE_CASE && option->id != RAW)
            report_warning("%s has no effect on %s; grep, find and count use it", option->spelling,
                           given->command->name);
    }
}

static bool setting_differs(trawl_pattern asked, trawl_pattern saved)
{
    return asked.length > 0 && (asked.length != saved.length ||
                                strncasecmp(asked.bytes, saved.bytes, asked.length) != 0);
}

const char *contradicting_match_option(const pattern_settings *settings,
                                       const trawl_dict_info *saved, const list_recipe *recipe)
{
    const trawl_options *asked = &settings->matching;
    if (settings->recipe.indicators && !recipe->indicators)
        return "--ioc";
    if (asked->boundary == TRAWL_BOUNDARY_WORD && saved->boundary != TRAWL_BOUNDARY_WORD)
        return "-w";
    if (asked->boundary == TRAWL_BOUNDARY_LINE && saved->boundary != TRAWL_BOUNDARY_LINE)
        return "-x";
    if (saved->ignore_case ? settings->keep_case : asked->ignore_case)
        return saved->ignore_case ? "--no-ignore-case" : "-i";
    if (asked->raw && !saved->raw)
        return "--raw";
    if (asked->line_end == '\0' && saved->line_end != '\0')
        return "-z";
    return NULL;
}

const char *contradicting_list_option(const pattern_settings *settings, const list_recipe *recipe)
{
    static const char *const names[] = {"--column", "--label-column", "--list-encoding"};
    if (settings->recipe.trim && !recipe->trim)
        return "--trim";
    if (settings->recipe.comments && !recipe->comments)
        return "--comments";
    for (size_t i = 0; i < SETTING_COUNT; i++)
        if (setting_differs(settings->recipe.settings[i], recipe->settings[i]))
            return names[i];
    return NULL;
}
