/* trawl list: the patterns, as they were read. */
#include <trawl/indicator.h>

#include "arguments/format_options.h"
#include "commands/commands.h"
#include "output/output.h"
#include "patterns/patterns.h"
#include "pipeline/results.h"

static void add_row(const pattern_set *set, const row_layout *layout, buffer *out, size_t pattern)
{
    trawl_pattern text = pattern_text(set, pattern), label = pattern_label(set, pattern),
                  origin = pattern_origin(set, pattern);
    table_row row = row_begin(layout, out);
    row_string(&row, trawl_indicator_kind_name(set->settings.recipe.indicators
                                                   ? trawl_indicator_kind_of(text)
                                                   : TRAWL_INDICATOR_TEXT));
    row_text(&row, text.bytes, text.length);
    row_text(&row, label.bytes, label.length);
    row_text(&row, origin.bytes, origin.length);
    row_end(&row);
}

static bool print_patterns(const pattern_set *set, table_style style)
{
    static const char *const columns[] = {"kind", "pattern", "label", "list"};
    row_layout layout;
    layout_init(&layout, style, columns, sizeof columns / sizeof *columns);
    buffer out = {0};
    layout_header(&layout, &out);
    bool fine = true;
    for (size_t i = 0; fine && i < set->count; i++) {
        add_row(set, &layout, &out, i);
        fine = out.length < RESULTS_BATCH || output_buffer(&out);
    }
    fine = fine && output_buffer(&out);
    buffer_free(&out);
    return fine;
}

static int run_list(const arguments *given)
{
    if (given->operand_count > 0) {
        usage_error(given, "'%s' is not an option; give a list with -f", given->operands[0]);
        return STATUS_ERROR;
    }
    table_style style;
    pattern_set set;
    pattern_request request = {
        .takes_empty = true, .unbuilt = true, .all_labels = true, .origins = true};
    if (!read_format_options(given, &style) || !patterns_open(&set, given, &request))
        return STATUS_ERROR;
    warn_of_matching_options(given);
    bool fine = print_patterns(&set, style);
    patterns_close(&set);
    return fine ? STATUS_OK : STATUS_ERROR;
}

const command_spec list_command = {
    .name = "list",
    .summary = "show how lists and feeds are read",
    .usage = "[OPTION]... (-e PATTERN | -f LIST)...",
    .description = "Prints a row for each pattern, as the other commands would take it: its kind, "
                   "its text, its label and its list. Without --ioc, every kind is text.",
    .groups = (const option_group *const[]){&pattern_options, &list_format_options, &format_options,
                                            NULL},
    .examples =
        (const example_spec[]){
            {"trawl list --ioc -f feed.json", "the indicators in a feed"},
            {"trawl list --csv -f keywords.trawl", "what a saved dictionary holds"},
            {0},
        },
    .run = run_list,
};
