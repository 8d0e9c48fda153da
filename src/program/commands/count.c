/* trawl count: how often each pattern occurs. */
#include <stdlib.h>

#include "arguments/format_options.h"
#include "arguments/values.h"
#include "commands/commands.h"
#include "commands/shown.h"
#include "commands/text_run.h"
#include "output/message.h"
#include "output/output.h"
#include "pipeline/results.h"
#include "system/libc.h"

enum { FOUND = 1, MISSING, TOP, SHOW };

static const option_group row_options = {
    "Output",
    (const option_spec[]){
        {FOUND, 0, "found", .help = "only the patterns that occur"},
        {MISSING, 0, "missing", .help = "only the patterns that never occur"},
        {TOP, 0, "top", "NUM", .help = "only the NUM with the most matches, largest first"},
        {SHOW, 0, "show", "COLUMNS", .help = "add either of the columns list,label, or both"},
        {0},
    },
};

typedef struct {
    text_run run;
    table_style style;
    shown_columns shown;
    const given_option *found, *missing, *top;
    uint64_t most_rows;
    trawl_count *counts;
} count_job;

typedef struct {
    const text_run *run;
    trawl_stream *stream;
} counter;

static void *open_counter(void *context)
{
    const count_job *job = context;
    counter *self = malloc(sizeof *self);
    if (self && trawl_stream_open_counting(job->run.patterns.dict, &self->stream) == TRAWL_OK) {
        self->run = &job->run;
        return self;
    }
    free(self);
    return NULL;
}

static void close_counter(void *context, void *worker)
{
    count_job *job = context;
    counter *self = worker;
    trawl_status status = trawl_stream_add_counts(self->stream, job->counts);
    if (status != TRAWL_OK)
        job->run.to.failed = !report_error("%s; results are incomplete", trawl_status_text(status));
    trawl_stream_free(self->stream);
    free(self);
}

static void count_chunk(void *worker, chunk *text)
{
    counter *self = worker;
    uint64_t base;
    text_run_scan(self->run, self->stream, text, &base);
}

/* Ties keep the order of the list. */
static int by_matches(const void *first, const void *second, void *context)
{
    const trawl_count *counts = context;
    uint32_t a = *(const uint32_t *)first, b = *(const uint32_t *)second;
    if (counts[a].matches != counts[b].matches)
        return counts[a].matches > counts[b].matches ? -1 : 1;
    return a < b ? -1 : a > b;
}

/* The patterns by their matches. Most of a large list has none, and needs no sorting. */
static uint32_t *rank_patterns(const count_job *job)
{
    size_t count = job->run.patterns.count, ranked = 0;
    uint32_t *order = calloc(count + 1, sizeof *order);
    if (!order)
        return NULL;
    for (uint32_t pattern = 0; pattern < count; pattern++) {
        if (job->counts[pattern].matches > 0)
            order[ranked++] = pattern;
    }
    qsort_r(order, ranked, sizeof *order, by_matches, job->counts);
    for (uint32_t pattern = 0; pattern < count; pattern++) {
        if (job->counts[pattern].matches == 0)
            order[ranked++] = pattern;
    }
    return order;
}

static void add_row(const count_job *job, const row_layout *layout, buffer *out, size_t pattern)
{
    const pattern_set *patterns = &job->run.patterns;
    trawl_pattern text = pattern_text(patterns, pattern);
    table_row row = row_begin(layout, out);
    row_text(&row, text.bytes, text.length);
    row_number(&row, job->counts[pattern].matches);
    row_number(&row, job->counts[pattern].lines);
    shown_add_cells(&job->shown, &row, patterns, pattern, NULL);
    row_end(&row);
}

static bool print_counts(count_job *job)
{
    enum { OWN_COLUMNS = 3 };
    const char *columns[OWN_COLUMNS + SHOW_KINDS] = {"pattern", "matches", "lines"};
    uint32_t *order = job->top ? rank_patterns(job) : NULL;
    if (job->top && !order)
        return report_no_memory();
    row_layout layout;
    layout_init(&layout, job->style, columns,
                shown_name_columns(&job->shown, &job->run.patterns, columns, OWN_COLUMNS));
    buffer out = {0};
    if (text_run_is_first(&job->run))
        layout_header(&layout, &out);

    bool fine = true;
    uint64_t rows = 0;
    for (size_t i = 0; fine && i < job->run.patterns.count && rows < job->most_rows; i++) {
        size_t pattern = order ? order[i] : i;
        if (job->counts[pattern].matches > 0 ? job->missing : job->found)
            continue;
        add_row(job, &layout, &out, pattern);
        rows++;
        fine = out.length < RESULTS_BATCH || output_buffer(&out);
    }
    fine = fine && output_buffer(&out);
    buffer_free(&out);
    free(order);
    return fine;
}

static bool read_count_options(count_job *job, const arguments *given)
{
    job->found = last_option(given, &row_options, FOUND);
    job->missing = last_option(given, &row_options, MISSING);
    job->top = last_option(given, &row_options, TOP);
    if (job->found && job->missing)
        return usage_error(given, "--found and --missing leave no rows; give one of them");
    return read_format_options(given, &job->style) &&
           (!job->top || parse_number(job->top, 0, UINT64_MAX, &job->most_rows));
}

static bool count_inputs(count_job *job, const arguments *given)
{
    const given_option *needs_all = job->missing ? job->missing : job->top;
    if (job->run.sharded && needs_all)
        return usage_error(given, "%s needs all the counts, so it cannot go with --shard",
                           needs_all->spelling);
    job->counts = calloc(job->run.patterns.count + 1, sizeof *job->counts);
    if (!job->counts)
        return report_no_memory();
    pipeline_job steps = {
        .open_worker = open_counter, .close_worker = close_counter, .scan = count_chunk};
    return text_run_inputs(&job->run, steps) && print_counts(job) && !job->run.to.failed;
}

static int run_count(const arguments *given)
{
    count_job job = {.most_rows = UINT64_MAX};
    pattern_request request = {0};
    if (!read_count_options(&job, given) ||
        !shown_read(&job.shown, given, &row_options, SHOW, SHOW_MATCHED, &request) ||
        !text_run_open(&job.run, given, &request))
        return STATUS_ERROR;
    bool fine = count_inputs(&job, given);
    free(job.counts);
    text_run_close(&job.run);
    return fine ? STATUS_OK : STATUS_ERROR;
}

const command_spec count_command = {
    .name = "count",
    .summary = "count each pattern's matches, and show those that never occur",
    .usage = "[OPTION]... (-e PATTERN | -f LIST)... [FILE]...",
    .description = "Prints a row for each pattern, in the order of the list: its matches, overlaps "
                   "included, and the lines that hold one, summed over all the files.",
    .groups = (const option_group *const[]){&pattern_options, &list_format_options, &except_options,
                                            &row_options, &format_options, &file_options,
                                            &work_options, NULL},
    .examples =
        (const example_spec[]){
            {"trawl count -i -f keywords.txt --top 10 app.log", "the ten commonest keywords"},
            {"trawl count -f rules.txt --missing -r logs", "the rules that never fire"},
            {0},
        },
    .run = run_count,
};
