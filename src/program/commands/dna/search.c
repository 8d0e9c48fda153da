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
    mate_file *mates;
    bool refused, searched; /* some input held what cannot be searched; some other had records */
} dna_run;

typedef struct {
    bool begun, cut_short, carried_hit;
    sequence_parser parser;
    byte_run carried;
} input_state;

typedef struct {
    const dna_run *run;
    void *reporter;
    hit_finder *finder;
    dna_chunk source;
    report_status status;
} dna_worker;

static bool take_hits(void *context, const record_part *part, const trawl_hit *hits, size_t count)
{
    dna_worker *worker = context;
    worker->status =
        worker->run->steps->add_hits(worker->reporter, &worker->source, part, hits, count);
    return worker->status == REPORT_GOES_ON;
}

static bool parse_chunk(const dna_run *run, dna_chunk *source, input_error *error)
{
    const chunk *text = source->text;
    input_state *state = text->input->state;
    if (!state->begun) {
        sequence_options options = parsing_for(run->settings, text->input->name, text->offset);
        sequence_parser_open(&state->parser, &options);
        state->begun = true;
    }
    source->carried = &state->carried;
    source->carried_hit = &state->carried_hit;
    text_ending ending = !text->last ? MORE_TEXT : text->cut_short ? TEXT_CUT_SHORT : END_OF_TEXT;
    bool sound =
        sequence_parse(&state->parser, text->text, text->length, ending, &source->batch, error);
    state->cut_short = text->cut_short && !state->parser.failed;
    if (run->mates && text->input->in_folder)
        return input_fail(error, text->input->name, 0,
                          "--paired takes two files, and not an archive");
    /* A fault among the mates lies at an earlier pair than one in the chunk. */
    bool last = ending == END_OF_TEXT && !state->parser.failed;
    return (!run->mates || mates_read(run->mates, &source->batch, last, &source->mates, error)) &&
           sound;
}

static void scan(void *context, chunk *text)
{
    dna_worker *worker = context;
    input_error error;
    if (!chunk_take_turn(text))
        return;
    worker->source.text = text;
    bool sound = parse_chunk(worker->run, &worker->source, &error);
    chunk_pass_turn(text);

    worker->status = REPORT_GOES_ON;
    mates_search(&worker->source.mates, worker->finder);
    find_hits(worker->finder, &worker->source.batch, take_hits, worker);
    report_status ending = worker->run->steps->end_chunk(worker->reporter, &worker->source);
    report_status status = worker->status == REPORT_GOES_ON ? ending : worker->status;

    if (status == REPORT_NO_MEMORY)
        sound = input_fail_memory(&error, text->input->name);
    else if (status == REPORT_TOO_LONG)
        sound = refuse_long_record(&error, text->input->name);
    if (!sound)
        chunk_fail(text, &error);
}

static void close_worker(void *context, void *closing)
{
    const dna_run *run = context;
    dna_worker *worker = closing;
    if (worker->reporter)
        run->steps->close_worker(run->report, worker->reporter);
    hit_finder_close(worker->finder);
    mate_set_free(&worker->source.mates);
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
    worker->finder = hit_finder_open(run->settings);
    if (worker->finder)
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

void report_doubts(const sequence_parser *parser)
{
    for (size_t kind = 0; kind < DOUBT_KINDS; kind++)
        if (parser->warnings[kind].text[0])
            report_warning("%s", parser->warnings[kind].text);
}

static bool finish(void *context, pipeline_input *input, const input_error *error,
                   const char *warning)
{
    const input_state *state = input->state;
    const sequence_parser *parser = &state->parser;
    dna_run *run = context;
    run->refused |= parser->foreign;
    run->searched |= !parser->foreign && parser->records > 0;
    input_error placed;
    if (error && state->cut_short && parser->records && !parser->options.offset) {
        placed = *error;
        input_error_append(&placed,
                           ", at record %" PRIu64 ", line %" PRIu64 "; results are incomplete",
                           parser->records, parser->line);
        error = &placed;
    }
    delivery_finish(context, input, error, warning);
    if (!error)
        report_doubts(parser);
    return true;
}

static void release(void *context, pipeline_input *input)
{
    (void)context;
    input_state *state = input->state;
    sequence_parser_close(&state->parser);
    free(state->carried.bytes);
}

static bool run_report(dna_run *run, result_sink *sinks)
{
    run->report = run->steps->open(run->settings, sinks);
    if (!run->report)
        return report_no_memory();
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
    bool complete = delivery_run(&run->to, &run->settings->reading, job);
    /* Zeros would say that there was a search. After a fault among pairs, their number would
     * depend on how far the workers had come. */
    bool has_totals = (run->searched || !run->refused) && !(run->mates && run->to.failed);
    run->steps->close(run->report, complete && has_totals);
    return complete && !run->to.failed;
}

int dna_search(const dna_settings *settings)
{
    dna_run run = {.settings = settings,
                   .steps = settings->form == FORM_COUNTS    ? &count_report
                            : settings->form == FORM_RECORDS ? &record_report
                                                             : &row_report};
    if (settings->mates && !(run.mates = mate_file_open(settings)))
        return STATUS_ERROR;
    result_sink sinks[2];
    bool fine = sinks_open(settings, sinks);
    if (fine) {
        fine = run_report(&run, sinks);
        fine &= sinks_close(sinks);
    }
    mate_file_close(run.mates);
    return fine ? STATUS_OK : STATUS_ERROR;
}
