/* trawl redact: the text, with one mask for each run of matches that overlap or touch.
 *
 * Matches come by their ends, so a long one can reach back over shorter ones and join them. Runs
 * therefore wait in a queue until the scan is so far on that no match can start before them. */
#include <stdlib.h>
#include <unistd.h>

#include "arguments/values.h"
#include "commands/commands.h"
#include "commands/text_run.h"
#include "pipeline/results.h"

enum { WITH = 1 };

static const option_group mask_options = {
    "Output",
    (const option_spec[]){
        {WITH, 0, "with", "TEXT", .help = "the mask, in place of [REDACTED]"},
        {0},
    },
};

typedef struct {
    text_run run;
    const char *mask;
    size_t mask_length;
} redact_job;

typedef struct {
    uint64_t start, end;
} span;

typedef struct {
    const redact_job *job;
    trawl_stream *stream;
    results out;
    uint64_t base;
    uint64_t done;     /* all before this offset has been written or masked */
    uint64_t mask_end; /* of the run that was masked last, which a match may yet lengthen */
    /* The runs that wait, from `first` to `last`, in a ring. Those that cannot be settled lie
     * within the reach of the latest match, with a byte between each two, so they fill half of it.
     */
    span *runs;
    size_t ring_mask, first, last;
} redactor;

static void pass_text(redactor *self, uint64_t end)
{
    if (end <= self->done)
        return;
    results_add(&self->out, chunk_at(self->out.text, self->done), (size_t)(end - self->done));
    self->done = end;
}

/* Masks the runs that start by `horizon`, before which no match to come can start. */
static void settle(redactor *self, uint64_t horizon)
{
    for (; self->first != self->last; self->first++) {
        span run = self->runs[self->first & self->ring_mask];
        if (run.start > horizon)
            return;
        if (run.start > self->done || self->done != self->mask_end) {
            pass_text(self, run.start);
            results_add(&self->out, (const uint8_t *)self->job->mask, self->job->mask_length);
        }
        self->done = self->mask_end = run.end;
    }
}

static uint64_t horizon_at(const redactor *self, uint64_t offset)
{
    return offset > self->job->run.reach ? offset - self->job->run.reach : 0;
}

static bool add_matches(void *context, const trawl_match *matches, size_t count)
{
    redactor *self = context;
    for (size_t i = 0; i < count; i++) {
        span run = {self->base + matches[i].start, self->base + matches[i].end};
        for (; self->last != self->first; self->last--) {
            span earlier = self->runs[(self->last - 1) & self->ring_mask];
            if (earlier.end < run.start)
                break;
            run.start = earlier.start < run.start ? earlier.start : run.start;
        }
        self->runs[self->last++ & self->ring_mask] = run;
        if (self->last - self->first > self->ring_mask)
            settle(self, horizon_at(self, run.end));
    }
    return self->out.wanted;
}

static void redact_chunk(void *worker, chunk *text)
{
    redactor *self = worker;
    size_t mark = text_run_mark_length(&self->job->run, text->offset, text->text, text->length);
    results_begin(&self->out, text);
    self->base = text->offset + mark;
    self->done = text->offset;
    self->mask_end = UINT64_MAX;
    self->first = self->last = 0;
    do {
        trawl_stream_feed(self->stream, text->text + mark, text->length - mark);
        mark = 0;
        uint64_t horizon = horizon_at(self, text->offset + text->length);
        settle(self, horizon);
        pass_text(self, horizon);
    } while (self->out.wanted && chunk_continue(text));
    trawl_stream_finish(self->stream);
    settle(self, UINT64_MAX);
    pass_text(self, text->offset + text->length);
    results_send(&self->out);
}

static void close_redactor(void *context, void *worker)
{
    (void)context;
    redactor *self = worker;
    trawl_stream_free(self->stream);
    buffer_free(&self->out.out);
    free(self->runs);
    free(self);
}

static void *open_redactor(void *context)
{
    const redact_job *job = context;
    redactor *self = calloc(1, sizeof *self);
    if (!self)
        return NULL;
    size_t ring_size = 1;
    while (ring_size < job->run.reach + 4)
        ring_size *= 2;
    self->job = job;
    self->ring_mask = ring_size - 1;
    self->runs = malloc(ring_size * sizeof *self->runs);
    if (self->runs && trawl_stream_open(job->run.patterns.dict, TRAWL_EACH_END, add_matches, self,
                                        &self->stream) == TRAWL_OK)
        return self;
    close_redactor(context, self);
    return NULL;
}

static int run_redact(const arguments *given)
{
    const given_option *with = last_option(given, &mask_options, WITH);
    redact_job job = {.mask = with ? with->value : "[REDACTED]"};
    job.mask_length = strlen(job.mask);
    if (!text_run_open(&job.run, given, &(pattern_request){0}))
        return STATUS_ERROR;
    job.run.pipeline.reading.lenient = false; /* or an archive would pass with its secrets */
    text_run_inputs(&job.run, (pipeline_job){.overlap = job.run.reach,
                                             .open_worker = open_redactor,
                                             .close_worker = close_redactor,
                                             .scan = redact_chunk,
                                             .output_descriptor = STDOUT_FILENO});
    text_run_close(&job.run);
    return job.run.to.failed ? STATUS_ERROR : STATUS_OK;
}

const command_spec redact_command = {
    .name = "redact",
    .summary = "copy the text with every occurrence masked",
    .usage = "[OPTION]... (-e PATTERN | -f LIST)... [FILE]...",
    .description =
        "Copies the files to standard output, with one mask for each run of matches that "
        "overlap or touch, so that no part of any match survives. Archives come out "
        "decompressed, and other encodings as UTF-8.",
    .groups = (const option_group *const[]){&pattern_options, &list_format_options, &mask_options,
                                            &file_options, &work_options, NULL},
    .examples =
        (const example_spec[]){
            {"trawl redact -f secrets.txt app.log > clean.log", "mask known secrets"},
            {"tail -f app.log | trawl redact -w -f names.txt --with '***'", "mask a live log"},
            {0},
        },
    .run = run_redact,
};
