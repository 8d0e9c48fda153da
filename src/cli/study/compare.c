/* trawl compare: the dictionary against one search for each pattern, on the user's own data. */
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>
#include <unistd.h>

#include "cli/core/commands.h"
#include "cli/core/message.h"
#include "cli/core/output.h"
#include "cli/core/patterns.h"
#include "cli/core/progress.h"
#include "cli/core/table.h"
#include "cli/core/values.h"
#include "cli/study/load.h"
#include "cli/study/plot.h"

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

/* Only a sweep has the first. Only JSON has the last two, as its numbers cannot carry a mark. */
static const char *const column_names[] = {"patterns", "engine",   "build_ms",     "memory",
                                           "scan_ms",  "mb_per_s", "comparisons",  "matches",
                                           "digest",   "estimate", "scanned_bytes"};

typedef struct {
    bool sweeps;
    const char *plot_path;
    table layout;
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
    return usage_error(given,
                       "'%s' is not an engine; they are naive, mp, kmp, fallback, table, tuned",
                       excerpt_of(name, length).text);
}

static bool read_engines(const arguments *given, bool *chosen)
{
    if (!last_option(given, &compare_options, ENGINES))
        memset(chosen, true, ENGINE_COUNT);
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

static bool read_settings(const arguments *given, comparison *job)
{
    if (given->operand_count > 1)
        return usage_error(given, "compare takes one file; join several with cat");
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
        !read_table_options(given, &style))
        return false;
    job->work.time_limit = (double)seconds;
    size_t first = job->sweeps ? 0 : 1;
    size_t end = sizeof column_names / sizeof *column_names - (style.format == TABLE_JSON ? 0 : 2);
    table_init(&job->layout, style, column_names + first, end - first);
    return read_engines(given, job->results.chosen);
}

/* A figure for the whole text, marked if it is an estimate. */
static void add_figure(table_row *row, const trial *result, double figure, int decimals)
{
    char text[64];
    if (is_estimate(result) && row->layout->style.format != TABLE_JSON)
        row_encoded(row, text, snprintf(text, sizeof text, "~%.*f", decimals, figure));
    else
        row_decimal(row, figure, decimals);
}

static void add_row(const comparison *job, const trial *result, size_t checkpoint, buffer *out)
{
    table_row row = row_begin(&job->layout, out);
    if (job->sweeps)
        row_number(&row, job->work.count);
    row_string(&row, engine_label(result->engine));
    row_decimal(&row, result->build_seconds * 1e3, 3);
    row_number(&row, result->memory);
    add_figure(&row, result, result->scan_seconds * result->scale * 1e3, 3);
    double speed = (double)result->scanned / result->scan_seconds / 1e6;
    add_figure(&row, result, speed, speed < 10 ? 3 : 1);
    if (is_dictionary(result->engine) && job->layout.style.format == TABLE_TSV)
        row_string(&row, "-"); /* awk and column would close up an empty cell */
    else if (is_dictionary(result->engine))
        row_missing(&row);
    else
        add_figure(&row, result, (double)result->comparisons * result->scale, 0);
    add_figure(&row, result, (double)result->matches * result->scale, 0);
    char digest[sizeof "0123456789abcdef"];
    (void)snprintf(digest, sizeof digest, "%016" PRIx64, result->digests[checkpoint]);
    row_string(&row, digest);
    if (job->layout.style.format == TABLE_JSON) {
        const char *estimate = is_estimate(result) ? "true" : "false";
        row_encoded(&row, estimate, strlen(estimate));
        row_number(&row, result->scanned);
    }
    row_end(&row);
}

static void state_estimates(const comparison *job, const trial *trials, size_t count,
                            const trial *shortest)
{
    char parts[ENGINE_COUNT * 32] = "";
    size_t used = 0;
    for (const trial *result = trials; result < trials + count; result++)
        if (is_estimate(result))
            used += snprintf(parts + used, sizeof parts - used, "%s%s %s", used ? ", " : "",
                             engine_label(result->engine), describe_size(result->scanned).text);
    report_warning(
        "estimates (~) for %zu patterns are scaled from the start of the text: %s of %s; "
        "the digests shown are of the first %s",
        job->work.count, parts, describe_size(job->work.length).text,
        describe_size(shortest->scanned).text);
}

/* The digests shown are of the part that every engine ran, so that they can be compared by eye. */
static bool print_round(const comparison *job, const trial *trials, size_t count)
{
    const trial *shortest = trials;
    for (size_t i = 1; i < count; i++)
        if (trials[i].scanned < shortest->scanned)
            shortest = &trials[i];
    buffer out = {0};
    if (job->results.rounds == 0)
        table_header(&job->layout, &out);
    for (size_t i = 0; i < count; i++)
        add_row(job, &trials[i], shortest->checkpoints - 1, &out);
    bool printed = output_buffer(&out) && output_flush();
    buffer_free(&out);
    if (printed && is_estimate(shortest))
        state_estimates(job, trials, count, shortest);
    return printed;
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
    if (count == 0 || !print_round(job, trials, count))
        return false;
    results->patterns[results->rounds++] = job->work.count;
    return check_round(job, trials, count) && complete;
}

static bool write_plot(const comparison *job)
{
    buffer svg = {0};
    draw_sweep(&svg, &job->results);
    bool written = !svg.failed || report_no_memory();
    if (written) {
        int file = open(job->plot_path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
        written = file >= 0 && write_fully(file, svg.bytes, svg.length);
        if ((file >= 0 && close(file) != 0) || !written)
            written = report_error("%s: %s", job->plot_path, strerror(errno));
    }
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
    const char *path = given->operand_count > 0 ? given->operands[0] : "-";
    bool done = load_text(&(load_request){path, set->options.raw, MAX_TEXT, true}, &text);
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
        !patterns_open(&set, given, &(pattern_request){.unbuilt = true}))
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
        "table and tuned search once for the whole list. It is an error if their matches differ. "
        "They match exact bytes, so -i, -w, -x and --ioc are refused.\n"
        "A slow engine runs on the start of the text, and its figures are then marked with ~.",
    .groups = (const option_group *const[]){&compare_options, &pattern_options,
                                            &list_format_options, &table_options, NULL},
    .examples =
        (const example_spec[]){
            {"trawl compare -f keywords.txt app.log", NULL},
            {"trawl compare --plot sweep.svg -f keywords.txt app.log",
             "from how many patterns does a dictionary win?"},
            {0},
        },
    .run = run_compare,
};
