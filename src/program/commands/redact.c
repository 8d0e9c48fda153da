/* trawl redact: the text, with one mask for each run of matches that overlap or touch. */
#include "arguments/values.h"
#include "commands/commands.h"
#include "commands/rewrite.h"

enum { WITH = 1 };

static const option_group mask_options = {
    "Output",
    (const option_spec[]){
        {WITH, 0, "with", "TEXT", .help = "the mask, in place of [REDACTED]"},
        {0},
    },
};

static int run_redact(const arguments *given)
{
    const given_option *with = last_option(given, &mask_options, WITH);
    const char *mask = with ? with->value : "[REDACTED]";
    rewrite_job job = {.mode = TRAWL_EACH_END, .mask = {mask, strlen(mask)}};
    if (!text_run_open(&job.run, given,
                       &(pattern_request){.ignores_labels = true, .may_repeat = true}))
        return STATUS_ERROR;
    return rewrite_inputs(&job);
}

const command_spec redact_command = {
    .name = "redact",
    .summary = "copy the text with every occurrence masked",
    .usage = "[OPTION]... (-e PATTERN | -f LIST)... [FILE]...",
    .description =
        "Copies the files to standard output, with one mask for each run of matches that "
        "overlap or touch, so that no part of any match survives. Compressed files come out "
        "decompressed, and other encodings as UTF-8.",
    .groups = (const option_group *const[]){&pattern_options, &list_format_options, &except_options,
                                            &mask_options, &file_options, &work_options, NULL},
    .examples =
        (const example_spec[]){
            {"trawl redact -f secrets.txt app.log > clean.log", "mask known secrets"},
            {"tail -f app.log | trawl redact -w -f names.txt --with '***'", "mask a live log"},
            {0},
        },
    .run = run_redact,
};
