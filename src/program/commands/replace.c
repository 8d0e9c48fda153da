/* trawl replace: the text, with each leftmost-longest match replaced by its partner. */
#include "arguments/values.h"
#include "commands/commands.h"
#include "commands/rewrite.h"
#include "output/status.h"

static int run_replace(const arguments *given)
{
    if (!last_option(given, &pattern_options, PATTERN_FILE) ||
        last_option(given, &pattern_options, PATTERN_TEXT)) {
        usage_error(given, "give a table with -f, and no -e, which has no partner; for one mask, "
                           "use 'trawl redact --with'");
        return STATUS_ERROR;
    }
    rewrite_job job = {.mode = TRAWL_LONGEST};
    if (!text_run_open(&job.run, given, &(pattern_request){.partners = true}))
        return STATUS_ERROR;
    return rewrite_inputs(&job);
}

const command_spec replace_command = {
    .name = "replace",
    .summary = "copy the text with each pattern replaced by its partner",
    .usage = "[OPTION]... -f TABLE [FILE]...",
    .description =
        "Copies the files to standard output, and replaces each match by its pattern's partner: "
        "the leftmost match first, and of those the longest. What is put in is not scanned.\n"
        "TABLE is CSV or TSV. Patterns are in its first column and partners in its second, unless "
        "--column and --label-column choose others. An empty partner deletes. Two different "
        "partners for one pattern are an error.",
    .groups = (const option_group *const[]){&pattern_options, &list_format_options, &except_options,
                                            &file_options, &work_options, NULL},
    .examples =
        (const example_spec[]){
            {"trawl replace -w -f aliases.csv app.log > shared.log", "give each name its alias"},
            {"trawl replace -f hosts.tsv --column old --label-column new site.conf",
             "choose columns by the header"},
            {0},
        },
    .run = run_replace,
};
