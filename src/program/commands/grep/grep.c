/* trawl grep: the lines that hold any pattern, with GNU grep's options, output and exit status. */
#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "arguments/values.h"
#include "commands/commands.h"
#include "commands/grep/scan.h"
#include "output/message.h"
#include "output/output.h"

enum {
    INVERT = 1,
    MAX_COUNT,
    NULL_DATA,
    COUNT,
    FILES_WITH,
    FILES_WITHOUT,
    QUIET,
    ONLY_MATCHING,
    LINE_NUMBER,
    BYTE_OFFSET,
    WITH_NAME,
    NO_NAME,
    LABEL,
    NULL_NAME,
    AFTER,
    BEFORE,
    AROUND,
    COLOR,
    LINE_BUFFERED,
    NO_MESSAGES,
    BINARY_FILES,
    TEXT,
    SKIP_BINARY,
    INITIAL_TAB,
    SEPARATOR,
    NO_SEPARATOR,
    IMPLIED,
    LACKING
};

#define REFUSED(letter, name, instead)                                                             \
    {                                                                                              \
        LACKING, letter, name, .help = (instead), .flags = OPTION_REFUSED                          \
    }
#define NO_EXPRESSIONS "patterns are fixed strings; use grep for regular expressions"

static const option_group grep_options = {
    "Output",
    (const option_spec[]){
        {INVERT, 'v', "invert-match", .help = "select the lines that hold no pattern"},
        {MAX_COUNT, 'm', "max-count", "NUM", .help = "stop each file after NUM selected lines"},
        {COUNT, 'c', "count", .help = "print only how many lines are selected"},
        {FILES_WITH, 'l', "files-with-matches", .help = "print only the files that have one"},
        {FILES_WITHOUT, 'L', "files-without-match", .help = "print only the files that have none"},
        {QUIET, 'q', "quiet", .help = "print nothing, and stop at the first"},
        {QUIET, 0, "silent", .help = NULL},
        {ONLY_MATCHING, 'o', "only-matching", .help = "print only the matches, one a line"},
        {LINE_NUMBER, 'n', "line-number", .help = "print line numbers"},
        {BYTE_OFFSET, 'b', "byte-offset", .help = "print byte offsets"},
        {WITH_NAME, 'H', "with-filename", .help = "print file names, even for one file"},
        {NO_NAME, 'h', "no-filename", .help = "never print file names"},
        {LABEL, 0, "label", "NAME", .help = "the name of standard input"},
        {INITIAL_TAB, 'T', "initial-tab", .help = "align the lines, after their names and numbers"},
        {NULL_NAME, 'Z', "null", .help = "put a NUL after each file name"},
        {NULL_DATA, 'z', "null-data", .help = "lines end in NUL"},
        {AFTER, 'A', "after-context", "NUM", .help = "also print NUM lines after each"},
        {BEFORE, 'B', "before-context", "NUM", .help = "also print NUM lines before each"},
        {AROUND, 'C', "context", "NUM", .help = "both; -NUM is the same", .flags = OPTION_DIGITS},
        {SEPARATOR, 0, "group-separator", "TEXT", .help = "part groups by TEXT instead of --"},
        {NO_SEPARATOR, 0, "no-group-separator", .help = "put nothing between groups"},
        {COLOR, 0, "color", COLOR_CHOICES, "colour the matches", OPTION_OPTIONAL, COLOR_SYNONYMS},
        {COLOR, 0, "colour", COLOR_CHOICES, NULL, OPTION_OPTIONAL, COLOR_SYNONYMS},
        {LINE_BUFFERED, 0, "line-buffered", .help = "let results out as soon as they are found"},
        {NO_MESSAGES, 's', "no-messages", .help = "say nothing of missing or unreadable files"},
        {TEXT, 'a', "text", .help = "search every file as text, which is the default"},
        {SKIP_BINARY, 'I', .help = "skip binary files: those with a NUL near the start"},
        {BINARY_FILES, 0, "binary-files", "text|without-match|binary",
         .help = "as -a, as -I, or only say that one matches"},
        {IMPLIED, 'F', "fixed-strings", .help = "accepted: patterns are always fixed strings"},
        {IMPLIED, 'U', "binary", .help = "accepted: lines always keep their CR"},
        REFUSED('E', "extended-regexp", NO_EXPRESSIONS),
        REFUSED('G', "basic-regexp", NO_EXPRESSIONS),
        REFUSED('P', "perl-regexp", NO_EXPRESSIONS),
        REFUSED('u', "unix-byte-offsets", "offsets count every byte, CR included"),
        {0},
    },
};

static const given_option *option_of(const arguments *given, int id)
{
    return last_option(given, &grep_options, id);
}

/* The later of two options that contradict each other, or NULL. */
static const given_option *later_of(const arguments *given, int one, int other)
{
    const given_option *first = option_of(given, one), *second = option_of(given, other);
    return !first || (second && second > first) ? second : first;
}

static grep_report choose_report(const arguments *given)
{
    const given_option *files = later_of(given, FILES_WITH, FILES_WITHOUT);
    if (option_of(given, QUIET))
        return REPORT_NOTHING;
    if (files)
        return files->id == FILES_WITH ? REPORT_FILES_WITH : REPORT_FILES_WITHOUT;
    return option_of(given, COUNT) ? REPORT_COUNTS : REPORT_LINES;
}

/* Under -z a NUL is no sign of anything. Only lines need to be kept from the terminal. */
static grep_binary choose_binary(const arguments *given, grep_report report)
{
    const given_option *letter = later_of(given, TEXT, SKIP_BINARY);
    const given_option *named = option_of(given, BINARY_FILES);
    grep_binary binary = letter && letter->id == SKIP_BINARY ? BINARY_SKIPPED : BINARY_SEARCHED;
    if (named && (!letter || named > letter))
        binary = (grep_binary)named->choice;
    bool needless =
        option_of(given, NULL_DATA) || (binary == BINARY_NOTED && report != REPORT_LINES);
    return needless ? BINARY_SEARCHED : binary;
}

/* -A and -B overrule -C, in whatever order they come. A negative -m is no limit. */
static bool read_numbers(grep_job *job, const arguments *given)
{
    const given_option *most = option_of(given, MAX_COUNT), *around = option_of(given, AROUND);
    const given_option *after = option_of(given, AFTER), *before = option_of(given, BEFORE);
    after = after ? after : around;
    before = before ? before : around;
    if (most && most->value[0] == '-' && strtol(most->value, NULL, 10) < 0)
        most = NULL;
    if ((most && !parse_number(most, 0, UINT64_MAX, &job->most)) ||
        (after && !parse_number(after, 0, UINT64_MAX, &job->after)) ||
        (before && !parse_number(before, 0, UINT64_MAX, &job->before)))
        return false;

    job->grouped = (after || before) && job->report == REPORT_LINES;
    if (!job->grouped)
        job->after = job->before = 0;
    if (job->most > 0 && job->report != REPORT_LINES && job->report != REPORT_COUNTS)
        job->most = NO_LIMIT;
    if (job->grouped && job->run.sharded)
        return usage_error(given, "%s needs lines of other shards, so it cannot go with --shard",
                           (after ? after : before)->spelling);
    return true;
}

static bool read_grep_options(grep_job *job, const arguments *given)
{
    const given_option *names = later_of(given, WITH_NAME, NO_NAME);
    const given_option *label = option_of(given, LABEL), *colored = option_of(given, COLOR);
    const given_option *separator = later_of(given, SEPARATOR, NO_SEPARATOR);
    job->report = choose_report(given);
    job->binary = choose_binary(given, job->report);
    job->separator = separator ? separator->value : "--";
    job->invert = option_of(given, INVERT);
    job->only_matching = option_of(given, ONLY_MATCHING);
    job->line_numbers = option_of(given, LINE_NUMBER) && job->report == REPORT_LINES;
    job->offsets = option_of(given, BYTE_OFFSET);
    job->aligned = option_of(given, INITIAL_TAB);
    job->null_after_name = option_of(given, NULL_NAME);
    job->label = label ? label->value : "(standard input)";
    if (names)
        job->names = names->id == WITH_NAME ? NAMES_ALWAYS : NAMES_NEVER;
    else
        job->names = job->run.pipeline.files.path_count > 1 ? NAMES_ALWAYS : NAMES_IN_FOLDERS;
    if (color_wanted(colored && colored->value ? (color_choice)colored->choice : COLOR_AUTO,
                     STDOUT_FILENO))
        job->colors = read_palette(getenv("GREP_COLORS"));
    job->run.to.line_buffered |= option_of(given, LINE_BUFFERED) != NULL;
    job->run.to.hides_failures = option_of(given, NO_MESSAGES);
    return read_numbers(job, given);
}

/* An input's first group is parted from the last of the input before, which only the order of the
 * output can tell of. */
static bool begin_groups(grep_job *job, grep_input *input)
{
    if (!job->grouped || input->has_group)
        return true;
    buffer out = {0};
    if (job->any_group)
        add_group_separator(&out, job);
    job->any_group = input->has_group = true;
    bool fine = output_buffer(&out);
    buffer_free(&out);
    return fine;
}

static bool write_lines(void *job, pipeline_input *input, const void *bytes, size_t length)
{
    return begin_groups(job, input->state) && delivery_write(job, input, bytes, length);
}

static bool print_summary(const grep_job *job, const pipeline_input *input, uint64_t selected)
{
    const char *name = input_label(job, input);
    buffer out = {0};
    if (job->report == REPORT_COUNTS) {
        if (shows_name(job, input))
            add_name(&out, job, name, strlen(name), ':');
        buffer_add_number(&out, selected);
        buffer_add_byte(&out, '\n');
    } else if (job->report == (selected > 0 ? REPORT_FILES_WITH : REPORT_FILES_WITHOUT)) {
        add_name(&out, job, name, strlen(name), '\n');
    }
    bool fine = output_buffer(&out) && (!job->run.to.line_buffered || output_flush());
    buffer_free(&out);
    return fine;
}

static bool finish_input(void *context, pipeline_input *input, const input_error *error,
                         const char *warning)
{
    grep_job *job = context;
    grep_input *state = input->state;
    if (job->binary == BINARY_SKIPPED && state->judge.verdict == JUDGED_BINARY)
        state->selected = 0;
    job->any_selected |= state->selected > 0;
    if (job->report == REPORT_NOTHING && job->any_selected)
        return false;
    delivery_finish(job, input, error, warning);
    if (state->matched_unseen) {
        report_error("%s: binary file matches", input_label(job, input));
        job->any_group = true; /* as in GNU grep */
    } else if (state->selected > 0 && !begin_groups(job, state)) {
        return false;
    }

    /* To GNU grep a folder is a file that opens, and then has no lines. */
    bool has_summary = input->opened || (error && error->number == EISDIR);
    return !has_summary || print_summary(job, input, state->selected);
}

/* Where it is plain that no line can be selected, GNU grep opens no file, and so -c prints nothing.
 * For -m 0 that is documented; for the lists it is kept only under --raw. */
static bool can_select(const grep_job *job)
{
    const pattern_set *patterns = &job->run.patterns;
    if (job->report == REPORT_FILES_WITHOUT)
        return true;
    if (job->most == 0)
        return false;
    if (!patterns->options.raw || patterns->count > 0)
        return true;
    if (!patterns->has_empty)
        return job->invert;
    return !job->invert || patterns->options.boundary != TRAWL_BOUNDARY_NONE;
}

static int grep_inputs(grep_job *job)
{
    if (!can_select(job))
        return STATUS_NONE;
    bool lists_files = job->report == REPORT_FILES_WITH || job->report == REPORT_FILES_WITHOUT;
    bool stops_early = lists_files || job->most != NO_LIMIT || job->binary == BINARY_NOTED;
    bool could_loop = job->report == REPORT_LINES && job->most > 1;
    text_run_inputs(&job->run,
                    (pipeline_job){.state_size = sizeof(grep_input),
                                   .standard_input_name = job->label,
                                   .number_lines = job->line_numbers,
                                   .overlap = job->run.reach,
                                   .whole_files = stops_early,
                                   .open_worker = grep_open_worker,
                                   .close_worker = grep_close_worker,
                                   .preview = job->binary == BINARY_SEARCHED ? NULL : grep_preview,
                                   .scan = job->most > 0 ? grep_scan : NULL,
                                   .write = write_lines,
                                   .finish = finish_input,
                                   .release = grep_release,
                                   .output_descriptor = could_loop ? STDOUT_FILENO : 0});
    if (job->run.to.failed && !(job->report == REPORT_NOTHING && job->any_selected))
        return STATUS_ERROR;
    return job->any_selected ? STATUS_OK : STATUS_NONE;
}

static int run_grep(const arguments *given)
{
    pattern_request request = {.null_lines = option_of(given, NULL_DATA),
                               .takes_empty = true,
                               .ignores_labels = true,
                               .may_repeat = true};
    if (!patterns_given(given) && given->operand_count > 0)
        request.operand = given->operands[0];
    grep_job job = {.most = NO_LIMIT};
    if (!text_run_open(&job.run, given, &request))
        return STATUS_ERROR;
    int status = STATUS_ERROR;
    if (read_grep_options(&job, given))
        status =
            job.run.only_tally ? text_run_tally(&job.run, job.line_numbers) : grep_inputs(&job);
    text_run_close(&job.run);
    return status;
}

const command_spec grep_command = {
    .name = "grep",
    .summary = "print the lines that hold any pattern, as grep -F does",
    .usage = "[OPTION]... PATTERN [FILE]...\n[OPTION]... (-e PATTERN | -f LIST)... [FILE]...",
    .description = "Prints the lines that hold any of the patterns, which are fixed strings. The "
                   "exit status is 0 if a line is selected, 1 if none is, and 2 on any error.",
    .groups = (const option_group *const[]){&pattern_options, &list_format_options, &except_options,
                                            &grep_options, &file_options, &gnu_file_options,
                                            &work_options, &shard_line_options, NULL},
    .examples =
        (const example_spec[]){
            {"trawl grep -in -f keywords.txt app.log", "lines with a keyword, in any case"},
            {"trawl grep --ioc -f feed.txt -r /var/log", "indicators in all logs, compressed too"},
            {"tail -f app.log | trawl grep -w -e panic -e fatal", "watch a live log"},
            {0},
        },
    .run = run_grep,
};
