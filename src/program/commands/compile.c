/* trawl compile: saves a dictionary, for -f to open at once. */
#include <errno.h>
#include <sys/stat.h>

#include <trawl/saved.h>

#include "commands/commands.h"
#include "output/message.h"
#include "output/output.h"
#include "output/whole_file.h"
#include "patterns/guard.h"
#include "patterns/patterns.h"

enum { OUTPUT = 1, NULL_LINES };

static const option_group compile_options = {
    "Output",
    (const option_spec[]){
        {OUTPUT, 'o', "output", "FILE", .help = "where to save it; - is standard output"},
        {NULL_LINES, 'z', "null-data", .help = "save it for text whose lines end in NUL"},
        {0},
    },
};

typedef struct {
    const trawl_dict *dict;
    const void *attached;
    size_t attached_length;
} saving;

static bool write_to_descriptor(void *context, const void *bytes, size_t length)
{
    return write_fully(*(const int *)context, bytes, length);
}

static bool write_to_output(void *context, const void *bytes, size_t length)
{
    (void)context;
    return output_write(bytes, length);
}

static bool save_with(const saving *job, trawl_write_fn *writer, void *context)
{
    trawl_status status =
        trawl_dict_save(job->dict, job->attached, job->attached_length, writer, context);
    guard_check();
    if (status != TRAWL_OK && status != TRAWL_STOPPED) {
        report_error("cannot save the dictionary: %s", trawl_status_text(status));
        errno = ENOTSUP;
    }
    return status == TRAWL_OK;
}

static bool save_to_descriptor(void *context, int descriptor)
{
    return save_with(context, write_to_descriptor, &descriptor);
}

static bool save(const pattern_set *set, const char *path)
{
    saving job = {.dict = set->dict};
    buffer texts = {0};
    trawl_status status = TRAWL_OK;
    if (set->list) {
        status = saved_list_format(&set->entries, &set->exceptions, &set->settings.recipe, &texts);
        job.attached = texts.bytes;
        job.attached_length = texts.length;
    } else {
        job.attached = trawl_dict_attachment(set->dict, &job.attached_length);
    }
    bool saved;
    if (status == TRAWL_TOO_LARGE)
        saved = report_error("the patterns and their labels come to over 4 GiB; split the list");
    else if (status != TRAWL_OK)
        saved = report_no_memory();
    else if (strcmp(path, "-") == 0)
        saved = save_with(&job, write_to_output, NULL);
    else
        saved = write_whole_file(path, save_to_descriptor, &job);
    buffer_free(&texts);
    return saved;
}

static bool is_a_list(const arguments *given, const char *path)
{
    struct stat target, list;
    if (stat(path, &target) != 0 || !S_ISREG(target.st_mode))
        return false;
    for (const given_option *option = given->options; option < given->options + given->option_count;
         option++)
        if (is_list(option) && stat(option->value, &list) == 0 && list.st_dev == target.st_dev &&
            list.st_ino == target.st_ino)
            return true;
    return false;
}

static bool compile(const arguments *given)
{
    const given_option *output = last_option(given, &compile_options, OUTPUT);
    if (given->operand_count > 0)
        return usage_error(given, "'%s' is not an option; give a list with -f", given->operands[0]);
    if (!output)
        return usage_error(given, "give -o FILE, to say where to save the dictionary");
    if (strcmp(output->value, "-") == 0 && output_is_terminal())
        return report_error("a saved dictionary is not text; send it to a file or a pipe");
    if (is_a_list(given, output->value))
        return report_error("%s: this is the list itself; save to another file", output->value);

    pattern_request request = {.null_lines = last_option(given, &compile_options, NULL_LINES),
                               .takes_empty = true,
                               .saves = true};
    pattern_set set;
    if (!patterns_open(&set, given, &request))
        return false;
    bool saved = save(&set, output->value);
    patterns_close(&set);
    return saved;
}

static int run_compile(const arguments *given)
{
    return compile(given) ? STATUS_OK : STATUS_ERROR;
}

const command_spec compile_command = {
    .name = "compile",
    .summary = "save a dictionary, for -f to open at once",
    .usage = "[OPTION]... -f LIST -o FILE",
    .description =
        "Builds the dictionary and saves it, with its patterns, labels, allowlist and matching "
        "options. -f knows such a file by its first bytes. The options need not be given again, "
        "and one that contradicts them is an error.\n"
        "FILE is replaced in one step, so scans may go on using it meanwhile.",
    .groups = (const option_group *const[]){&pattern_options, &list_format_options, &except_options,
                                            &compile_options, NULL},
    .examples =
        (const example_spec[]){
            {"trawl compile -i -f keywords.txt -o keywords.trawl", "compile once"},
            {"trawl grep -f keywords.trawl app.log", "scan often; -i is remembered"},
            {0},
        },
    .run = run_compile,
};
