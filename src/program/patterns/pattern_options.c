#include "patterns/pattern_options.h"

#include <strings.h>

#include "arguments/values.h"
#include "output/message.h"

enum { IGNORE_CASE = PATTERN_FILE + 1, KEEP_CASE, WORD, LINE, INDICATORS, RAW, MEMORY };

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
        {INDICATORS, .name = "ioc",
         .help = "threat indicators: refang them, and match whole addresses and domains; implies "
                 "-i, --trim and --comments"},
        {RAW, .name = "raw", .help = "take lists and text as bytes, as 'LC_ALL=C grep -aF' does"},
        {MEMORY, 0, "memory", "SIZE", .help = "hold the dictionary in at most SIZE, such as 64M"},
        {0},
    },
};

enum { TRIM = 1, COMMENTS, COLUMN, LABEL_COLUMN, ENCODING };

const option_group list_format_options = {
    "Lists",
    (const option_spec[]){
        {TRIM, .name = "trim", .help = "drop the blanks around each pattern"},
        {COMMENTS, .name = "comments", .help = "skip lines that begin with #"},
        {COLUMN, 0, "column", "NAME|N", .help = "the list is CSV or TSV; use this column"},
        {LABEL_COLUMN, 0, "label-column", "NAME|N", .help = "take a label from this column"},
        {ENCODING, 0, "list-encoding", "NAME", .help = "the list's encoding, such as cp1252"},
        {0},
    },
};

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
    matching->ignore_case = (fold || has(given, INDICATORS)) && !settings->keep_case;
    matching->raw = has(given, RAW);
    matching->boundary = has(given, LINE)         ? TRAWL_BOUNDARY_LINE
                         : has(given, INDICATORS) ? TRAWL_BOUNDARY_INDICATOR
                         : has(given, WORD)       ? TRAWL_BOUNDARY_WORD
                                                  : TRAWL_BOUNDARY_NONE;
    return !memory || parse_size(memory, &matching->memory_budget);
}

static const char *list_value(const arguments *given, int id, trawl_pattern *setting)
{
    const given_option *option = last_option(given, &list_format_options, id);
    if (!option)
        return NULL;
    *setting = (trawl_pattern){option->value, strlen(option->value)};
    return option->value;
}

static void pass_on_warning(void *context, const char *text)
{
    (void)context;
    report_warning("%s", text);
}

static void read_list_format(const arguments *given, pattern_settings *settings)
{
    list_recipe *recipe = &settings->recipe;
    recipe->indicators = has(given, INDICATORS);
    recipe->trim = recipe->indicators || last_option(given, &list_format_options, TRIM);
    recipe->comments = recipe->indicators || last_option(given, &list_format_options, COMMENTS);
    settings->list = (list_options){
        .raw = settings->matching.raw,
        .ignore_case = settings->matching.ignore_case,
        .trim = recipe->trim,
        .comments = recipe->comments,
        .indicators = recipe->indicators,
        .column = list_value(given, COLUMN, &recipe->settings[SETTING_COLUMN]),
        .label_column = list_value(given, LABEL_COLUMN, &recipe->settings[SETTING_LABEL_COLUMN]),
        .warn = pass_on_warning,
    };
    settings->reader = (reader_options){
        .encoding = list_value(given, ENCODING, &recipe->settings[SETTING_ENCODING]),
        .raw = settings->matching.raw,
    };
}

bool read_pattern_options(const arguments *given, pattern_settings *settings)
{
    *settings = (pattern_settings){.matching = TRAWL_OPTIONS_INIT};
    if (!read_matching(given, settings))
        return false;
    read_list_format(given, settings);

    const given_option *cooked = next_option(given, &list_format_options, NULL);
    if (settings->matching.raw && (cooked || settings->list.indicators))
        return usage_error(given, "--raw takes lists as they are, so it cannot go with %s",
                           cooked ? cooked->spelling : "--ioc");
    if (settings->list.label_column && !settings->list.column)
        return usage_error(given, "--label-column needs --column, to say where the patterns are");
    if (settings->list.column && !has(given, PATTERN_FILE))
        return usage_error(given, "--column needs a table, given with -f");
    input_error error;
    return !settings->reader.encoding || reader_check_encoding(settings->reader.encoding, &error) ||
           report_error("%s", error.text);
}

static bool setting_differs(trawl_pattern asked, trawl_pattern saved)
{
    return asked.length > 0 && (asked.length != saved.length ||
                                strncasecmp(asked.bytes, saved.bytes, asked.length) != 0);
}

const char *contradicting_option(const pattern_settings *settings, const trawl_dict_info *saved,
                                 const list_recipe *recipe)
{
    static const char *const names[] = {"--column", "--label-column", "--list-encoding"};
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
    if (settings->recipe.trim && !recipe->trim)
        return "--trim";
    if (settings->recipe.comments && !recipe->comments)
        return "--comments";
    for (size_t i = 0; i < SETTING_COUNT; i++)
        if (setting_differs(settings->recipe.settings[i], recipe->settings[i]))
            return names[i];
    return NULL;
}
