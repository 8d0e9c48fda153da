#include "commands/dna/search.h"

#include <inttypes.h>
#include <stdlib.h>
#include <unistd.h>

#include "input/sequence/record_start.h"
#include "output/message.h"
#include "pipeline/delivery.h"

typedef struct {
    delivery to;
    const dna_settings *settings;
    const report_steps *steps;
    void *report;
} dna_run;

typedef struct {
    bool begun, cut_short, carried_hit;
    sequence_parser parser;
    byte_run carried;
} input_state;

typedef struct {
    const dna_run *run;
    void *reporter;
    trawl_motif_stream *stream;
    dna_chunk source;
    const record_part *part; /* no later hit starts in an earlier one */
    report_status status;
} dna_worker;

/* A batch is searched as one text, so some hits run from one record into the next, or belong to the
 * next chunk. Those are dropped here. */
static bool take_hits(void *context, const trawl_hit *hits, size_t count)
{
    dna_worker *worker = context;
    const sequence_batch *batch = &worker->source.batch;
    for (size_t first = 0; first < count && worker->status == REPORT_GOES_ON;) {
        while (hits[first].start >= worker->part->end)
            worker->part++;
        size_t end = first;
        while (end < count && part_owns(batch, worker->part, hits[end].start, hits[end].end))
            end++;
        if (end > first)
            worker->status = worker->run->steps->add_hits(worker->reporter, &worker->source,
                                                          worker->part, hits + first, end - first);
        first = end > first ? end : first + 1;
    }
    return worker->status == REPORT_GOES_ON;
}

static bool parse_chunk(const dna_settings *settings, dna_chunk *source, input_error *error)
{
    const chunk *text = source->text;
    input_state *state = text->input->state;
    if (!state->begun) {
        sequence_options options = {text->input->name, text->offset, settings->list.longest - 1,
                                    settings->circular, TRAWL_ISA_AUTO};
        sequence_parser_open(&state->parser, &options);
        state->begun = true;
    }
    source->carried = &state->carried;
    source->carried_hit = &state->carried_hit;
    text_ending ending = !text->last ? MORE_TEXT : text->cut_short ? TEXT_CUT_SHORT : END_OF_TEXT;
    bool sound =
        sequence_parse(&state->parser, text->text, text->length, ending, &source->batch, error);
    state->cut_short = text->cut_short && !state->parser.failed;
    return sound;
}

static void scan(void *context, chunk *text)
{
    dna_worker *worker = context;
    const sequence_batch *batch = &worker->source.batch;
    input_error error;
    if (!chunk_take_turn(text))
        return;
    worker->source.text = text;
    bool sound = parse_chunk(worker->run->settings, &worker->source, &error);
    chunk_pass_turn(text);

    worker->part = batch->parts;
    worker->status = REPORT_GOES_ON;
    trawl_motif_stream_feed(worker->stream, batch->bases.bytes, batch->bases.length);
    trawl_motif_stream_finish(worker->stream);
    report_status ending = worker->run->steps->end_chunk(worker->reporter, &worker->source);
    report_status status = worker->status == REPORT_GOES_ON ? ending : worker->status;

    if (status == REPORT_NO_MEMORY)
        sound = input_fail_memory(&error, text->input->name);
    else if (status == REPORT_TOO_LONG)
        sound = input_fail(&error, text->input->name, 0,
                           "a record is over %s, the most that --records holds; the other forms "
                           "of output have no limit",
                           describe_size(longest_held_record()).text);
    if (!sound)
        chunk_fail(text, &error);
}

static void close_worker(void *context, void *closing)
{
    const dna_run *run = context;
    dna_worker *worker = closing;
    if (worker->reporter)
        run->steps->close_worker(run->report, worker->reporter);
    trawl_motif_stream_free(worker->stream);
    sequence_batch_free(&worker->source.batch);
    free(worker);
}

static void *open_worker(void *context)
{
    const dna_run *run = context;
    dna_worker *worker = calloc(1, sizeof *worker);
    if (!worker)
        return NULL;
    worker->run = run;
    if (trawl_motif_stream_open(run->settings->motifs, TRAWL_LINEAR, take_hits, worker,
                                &worker->stream) == TRAWL_OK)
        worker->reporter = run->steps->open_worker(run->report);
    if (worker->reporter)
        return worker;
    close_worker(context, worker);
    return NULL;
}

static size_t cut_anywhere(void *context, pipeline_input *input, const uint8_t *text, size_t length)
{
    (void)context, (void)input, (void)text;
    return length;
}

static bool find_record(void *context, pipeline_input *input, uint64_t size, uint64_t *offset,
                        input_error *error)
{
    (void)context;
    return sequence_find_record(input->plain, size, offset, error);
}

static bool finish(void *context, pipeline_input *input, const input_error *error,
                   const char *warning)
{
    const input_state *state = input->state;
    const sequence_parser *parser = &state->parser;
    input_error placed;
    if (error && state->cut_short && parser->records && !parser->options.offset) {
        placed = *error;
        input_error_append(&placed,
                           ", at record %" PRIu64 ", line %" PRIu64 "; results are incomplete",
                           parser->records, parser->line);
        error = &placed;
    }
    delivery_finish(context, input, error, warning);
    if (!error && parser->has_stray_marker)
        report_warning("%s", parser->warning.text);
    return true;
}

static void release(void *context, pipeline_input *input)
{
    (void)context;
    input_state *state = input->state;
    sequence_parser_close(&state->parser);
    free(state->carried.bytes);
}

int dna_search(const dna_settings *settings, const report_steps *steps)
{
    dna_run run = {{0}, settings, steps, steps->open(settings)};
    if (!run.report) {
        report_no_memory();
        return STATUS_ERROR;
    }
    pipeline_job job = {.state_size = sizeof(input_state),
                        .line_end = '\n',
                        .cut = cut_anywhere,
                        .longest_record = SIZE_MAX,
                        .find_record = find_record,
                        .open_worker = open_worker,
                        .close_worker = close_worker,
                        .scan = scan,
                        .finish = finish,
                        .release = release,
                        .output_descriptor = STDOUT_FILENO};
    bool complete = delivery_run(&run.to, &settings->reading, job);
    steps->close(run.report, complete);
    return complete && !run.to.failed ? STATUS_OK : STATUS_ERROR;
}
