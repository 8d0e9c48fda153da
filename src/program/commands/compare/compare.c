/* trawl compare: the dictionary against one search for each pattern, on the user's own data. */
#include <stdlib.h>
#include <strings.h>

#include "arguments/format_options.h"
#include "arguments/values.h"
#include "commands/commands.h"
#include "commands/compare/figures.h"
#include "commands/compare/plot.h"
#include "commands/whole_text.h"
#include "output/message.h"
#include "output/output.h"
#include "output/progress.h"
#include "output/whole_file.h"
#include "patterns/patterns.h"

enum { ENGINES = 1, SWEEP, PLOT, TIME_LIMIT };

enum {
    MAX_TEXT = 1 << 30, /* held in memory, so that no engine is timed on reading */
    /* Seconds. Three slow engines, each timed and then counted, take a minute at the very most.
     * A sweep has ten or twenty times the rows. */
    DEFAULT_TIME_LIMIT = 10,
    SWEEP_TIME_LIMIT = 2
};

static const option_group compare_options = {
    "Comparison",
    (const option_spec[]){
        {ENGINES, 0, "engines", "LIST", .help = "run only these, as in kmp,tuned"},
        {SWEEP, 0, "sweep", .help = "repeat for the first 1, 2, 4, ... patterns"},
        {PLOT, 0, "plot", "FILE", .help = "sweep, and draw the times in this .svg file"},
        {TIME_LIMIT, 0, "time-limit", "SECONDS",
         .help = "estimate any scan that would take longer (default 10, or 2 in a sweep; 0 for "
                 "never)"},
        {0},
    },
};

typedef struct {
    bool sweeps;
    const char *plot_path;
    figure_table figures;
    workload work;
    sweep results;
} comparison;

static bool choose_engine(const arguments *given, const char *name, size_t length, bool *chosen)
{
    for (engine_id engine = 0; engine < ENGINE_COUNT; engine++) {
        const char *label = engine_label(engine);
        if (strlen(label) == length && memcmp(label, name, length) == 0)
            return chosen[engine] = true;
    }
    return usage_error(
        given,
        "'%s' is not an engine; they are naive, mp, kmp, automaton, duel, fallback, table, tuned",
        excerpt_of(name, length).text);
}

static bool read_engines(const arguments *given, bool *chosen)
{
    bool named = last_option(given, &compare_options, ENGINES);
    for (engine_id engine = 0; engine < ENGINE_COUNT; engine++)
        chosen[engine] = !named && runs_by_default(engine);
    for (const given_option *use = NULL; (use = next_option(given, &compare_options, use));) {
        for (const char *name = use->id == ENGINES ? use->value : NULL; name;) {
            size_t length = strcspn(name, ",");
            if (!choose_engine(given, name, length, chosen))
                return false;
            name = name[length] ? name + length + 1 : NULL;
        }
    }
    return true;
}

static const char *text_path(const arguments *given)
{
    return given->operand_count > 0 ? given->operands[0] : "-";
}

static bool list_is_standard_input(const arguments *given)
{
    for (const given_option *use = NULL; (use = next_option(given, &pattern_options, use));)
        if (use->id == PATTERN_FILE && strcmp(use->value, "-") == 0)
            return true;
    return false;
}

static bool read_settings(const arguments *given, comparison *job)
{
    if (given->operand_count > 1)
        return usage_error(given, "compare takes one file; join several with cat");
    if (list_is_standard_input(given) && strcmp(text_path(given), "-") == 0)
        return usage_error(given, "standard input cannot be both the list and the text");
    const given_option *plot = last_option(given, &compare_options, PLOT);
    const char *extension = plot ? strrchr(plot->value, '.') : NULL;
    /* Or else "--plot app.log", with the name of the chart forgotten, would overwrite the log. */
    if (plot && (!extension || strcasecmp(extension, ".svg") != 0))
        return usage_error(given, "--plot needs the name of a .svg file, not '%s'", plot->value);
    job->plot_path = plot ? plot->value : NULL;
    job->sweeps = plot || last_option(given, &compare_options, SWEEP);

    const given_option *limit = last_option(given, &compare_options, TIME_LIMIT);
    uint64_t seconds = job->sweeps ? SWEEP_TIME_LIMIT : DEFAULT_TIME_LIMIT;
    table_style style;
    if ((limit && !parse_number(limit, 0, UINT64_MAX, &seconds)) ||
        !read_format_options(given, &style))
        return false;
    job->work.time_limit = (double)seconds;
    figures_init(&job->figures, style, job->sweeps);
    return read_engines(given, job->results.chosen);
}

/* Checks each trial, on all that it ran, against a dictionary that goes as far as any did. */
static bool check_round(const comparison *job, const trial *trials, size_t count)
{
    workload part = job->work;
    part.time_limit = 0;
    part.options.memory_budget = 0;
    part.length = 0;
    for (size_t i = 0; i < count; i++)
        if (trials[i].scanned > part.length)
            part.length = trials[i].scanned;
    trial reference;
    trawl_status status = run_once(&part, ENGINE_TUNED, &reference);
    if (status != TRAWL_OK)
        return report_error("the digests could not be checked: %s", trawl_status_text(status));
    bool agreed = true;
    for (size_t i = 0; i < count; i++)
        if (!agrees_with(&trials[i], &reference))
            agreed = report_error("the digests differ: with %zu patterns, %s and the dictionary "
                                  "find different matches; this is a fault in trawl",
                                  part.count, engine_label(trials[i].engine));
    return agreed;
}

/* An engine that fails leaves the others' rows, and ends the sweep. */
static bool run_round(comparison *job)
{
    sweep *results = &job->results;
    trial trials[ENGINE_COUNT];
    size_t count = 0;
    bool complete = true;
    for (engine_id engine = 0; engine < ENGINE_COUNT; engine++) {
        if (!results->chosen[engine])
            continue;
        trawl_status status = run_trial(&job->work, engine, &trials[count]);
        if (status != TRAWL_OK) {
            complete = report_error("%s: %s", engine_label(engine), trawl_status_text(status));
            continue;
        }
        results->seconds[engine][results->rounds] = total_seconds(&trials[count]);
        results->estimated[engine][results->rounds] = is_estimate(&trials[count]);
        count++;
    }
    if (count == 0 || !print_round(&job->figures, &job->work, trials, count))
        return false;
    results->patterns[results->rounds++] = job->work.count;
    return check_round(job, trials, count) && complete;
}

static bool write_svg(void *context, int descriptor)
{
    const buffer *svg = context;
    return write_fully(descriptor, svg->bytes, svg->length);
}

static bool write_plot(const comparison *job)
{
    buffer svg = {0};
    draw_sweep(&svg, &job->results);
    bool written =
        svg.failed ? report_no_memory() : write_whole_file(job->plot_path, write_svg, &svg);
    buffer_free(&svg);
    return written;
}

static bool run_rounds(comparison *job, size_t patterns)
{
    bool going = true;
    progress_begin(0);
    for (size_t count = 1; going && job->sweeps && count < patterns; count *= 2) {
        job->work.count = count;
        going = run_round(job);
    }
    job->work.count = patterns;
    going = going && run_round(job);
    progress_end();
    return going && (!job->plot_path || write_plot(job));
}

static bool compare_on(comparison *job, const pattern_set *set, const arguments *given)
{
    if (set->options.ignore_case || set->options.boundary != TRAWL_BOUNDARY_NONE)
        return usage_error(given, "compare matches exact bytes, as KMP does; it cannot take -i, "
                                  "-w, -x or --ioc, nor a dictionary compiled with them");
    if (set->count == 0)
        return report_error("the list has no patterns to compare the engines on");
    trawl_pattern *patterns = malloc(set->count * sizeof *patterns);
    if (!patterns)
        return report_no_memory();
    for (size_t i = 0; i < set->count; i++)
        patterns[i] = pattern_text(set, i);

    buffer text = {0};
    bool done =
        load_text(&(load_request){text_path(given), set->options.raw, MAX_TEXT, true}, &text);
    if (done) {
        job->work.patterns = patterns;
        job->work.options = set->options;
        job->work.text = text.bytes;
        job->work.length = job->results.text_length = text.length;
        done = run_rounds(job, set->count);
    }
    buffer_free(&text);
    free(patterns);
    return done;
}

static int run_compare(const arguments *given)
{
    comparison job = {0};
    pattern_set set;
    if (!read_settings(given, &job) ||
        !patterns_open(&set, given, &(pattern_request){.unbuilt = true, .ignores_labels = true}))
        return STATUS_ERROR;
    bool done = compare_on(&job, &set, given);
    patterns_close(&set);
    return done ? STATUS_OK : STATUS_ERROR;
}

const command_spec compare_command = {
    .name = "compare",
    .summary = "the dictionary against repeated KMP, on your own data",
    .usage = "[OPTION]... (-e PATTERN | -f LIST)... [FILE]",
    .description =
        "Times six engines on one core. naive, mp and kmp search once for each pattern; fallback, "
        "table and tuned search once for the whole list. Two more, automaton and duel, search once "
        "for each pattern, and run if --engines names them. It is an error if their matches "
        "differ. They match exact bytes, so -i, -w, -x and --ioc are refused.\n"
        "A slow engine runs on the start of the text, and its figures are then marked with ~.",
    .groups = (const option_group *const[]){&compare_options, &pattern_options,
                                            &list_format_options, &format_options, NULL},
    .examples =
        (const example_spec[]){
            {"trawl compare -f keywords.txt app.log", NULL},
            {"trawl compare --plot sweep.svg -f keywords.txt app.log",
             "from how many patterns does a dictionary win?"},
            {0},
        },
    .run = run_compare,
};
