/* --records: the records that have a hit, or none, as they stand, each with its mate if it has one.
 * The input carries the text of a record that lies in several chunks, and whether it has had a hit,
 * until the record ends. */
#include <stdlib.h>

#include "commands/dna/search.h"

enum {
    HELD_CHUNKS = 32768, /* 8 GiB, several times the chromosomes of wheat or pine */
    SLICE = 1 << 20      /* of a held record, so that packing it takes no room of its size */
};

typedef struct {
    const dna_settings *settings;
    result_sink *sinks;
    size_t mates_sink; /* 0 if they are interleaved */
    uint64_t selected;
} selection;

typedef struct {
    const selection *shared;
    buffer hit_parts; /* a byte for each part, as far as the last that has a hit */
    buffer out[2], slice;
    uint64_t selected;
} record_worker;

uint64_t longest_held_record(void)
{
    return (uint64_t)HELD_CHUNKS * pipeline_chunk_size();
}

bool refuse_long_record(input_error *error, const char *name)
{
    return input_fail(error, name, 0,
                      "a record is over %s, the most that --records holds; the other forms "
                      "of output have no limit",
                      describe_size(longest_held_record()).text);
}

static report_status add_hits(void *context, dna_chunk *source, const record_part *part,
                              const trawl_hit *hits, size_t count)
{
    (void)hits, (void)count;
    buffer *marks = &((record_worker *)context)->hit_parts;
    size_t index = (size_t)(part - source->batch.parts);
    if (index >= marks->length) {
        buffer_repeat(marks, false, index - marks->length);
        buffer_add_byte(marks, true);
    }
    return marks->failed ? REPORT_NO_MEMORY : REPORT_GOES_ON;
}

static bool has_hit(const record_worker *worker, size_t index)
{
    return index < worker->hit_parts.length && worker->hit_parts.bytes[index];
}

/* Counts the record, which ends in this chunk, if it is selected. Says if it is to be written. */
static bool select_record(record_worker *worker, const dna_chunk *source, size_t index, bool hit)
{
    const dna_settings *settings = worker->shared->settings;
    if (settings->mates && index >= source->mates.count)
        return false;
    if ((hit || (settings->mates && source->mates.records[index].has_hit)) == settings->inverted)
        return false;
    worker->selected++;
    return !settings->only_number;
}

/* The last record of a file may lack its line end, and another record may follow it. */
static void add_record_end(buffer *out, const uint8_t *text, size_t length)
{
    buffer_add(out, text, length);
    if (text[length - 1] != '\n' && text[length - 1] != '\r')
        buffer_add_byte(out, '\n');
}

static void gather_whole_records(record_worker *worker, const dna_chunk *source)
{
    const sequence_batch *batch = &source->batch;
    const selection *shared = worker->shared;
    for (size_t index = batch->continued; index + batch->unfinished < batch->count; index++) {
        const record_part *part = &batch->parts[index];
        if (!select_record(worker, source, index, has_hit(worker, index)))
            continue;
        add_record_end(worker->out, source->text->text + part->text_begin,
                       part->text_end - part->text_begin);
        if (!shared->settings->mates)
            continue;
        const mate_record *mate = &source->mates.records[index];
        add_record_end(&worker->out[shared->mates_sink], source->mates.text.bytes + mate->begin,
                       mate->end - mate->begin);
    }
    for (size_t i = 0; i < 2; i++)
        sink_pack(&shared->sinks[i], &worker->out[i]);
}

static report_status carry_part(const record_worker *worker, dna_chunk *source, size_t index)
{
    const record_part *part = &source->batch.parts[index];
    size_t length = worker->shared->settings->only_number ? 0 : part->text_end - part->text_begin;
    *source->carried_hit |= has_hit(worker, index);
    if (source->carried->length + length > longest_held_record())
        return REPORT_TOO_LONG;
    return !length || byte_run_add(source->carried, source->text->text + part->text_begin, length)
               ? REPORT_GOES_ON
               : REPORT_NO_MEMORY;
}

static report_status send_record(record_worker *worker, chunk *text, size_t sink,
                                 const uint8_t *bytes, size_t length)
{
    for (size_t at = 0; at < length; at += SLICE) {
        if (length - at > SLICE)
            buffer_add(&worker->slice, bytes + at, SLICE);
        else
            add_record_end(&worker->slice, bytes + at, length - at);
        if (!sink_send(&worker->shared->sinks[sink], text, &worker->slice))
            return worker->slice.failed ? REPORT_NO_MEMORY : REPORT_UNWANTED;
    }
    return REPORT_GOES_ON;
}

static report_status end_carried_record(record_worker *worker, dna_chunk *source)
{
    byte_run *held = source->carried;
    report_status status = REPORT_GOES_ON;
    if (select_record(worker, source, 0, *source->carried_hit)) {
        const mate_record *mate = source->mates.records;
        status = send_record(worker, source->text, 0, held->bytes, held->length);
        if (mate && status == REPORT_GOES_ON)
            status = send_record(worker, source->text, worker->shared->mates_sink,
                                 source->mates.text.bytes + mate->begin, mate->end - mate->begin);
    }
    held->length = 0;
    *source->carried_hit = false;
    return status;
}

static report_status write_records(record_worker *worker, dna_chunk *source)
{
    const sequence_batch *batch = &source->batch;
    gather_whole_records(worker, source);
    if (worker->out[0].failed || worker->out[1].failed || worker->hit_parts.failed)
        return REPORT_NO_MEMORY;
    if ((batch->continued || batch->unfinished || worker->out[1].length) &&
        !chunk_take_last_turn(source->text))
        return REPORT_UNWANTED;
    if (batch->continued) {
        report_status status = carry_part(worker, source, 0);
        if (status != REPORT_GOES_ON || (batch->count == 1 && batch->unfinished))
            return status;
        if ((status = end_carried_record(worker, source)) != REPORT_GOES_ON)
            return status;
    }
    for (size_t i = 0; i < 2; i++)
        if (!sink_write(&worker->shared->sinks[i], source->text, worker->out[i].bytes,
                        worker->out[i].length))
            return REPORT_UNWANTED;
    return batch->unfinished ? carry_part(worker, source, batch->count - 1) : REPORT_GOES_ON;
}

static report_status end_chunk(void *context, dna_chunk *source)
{
    record_worker *worker = context;
    report_status status = write_records(worker, source);
    worker->out[0].length = worker->out[1].length = worker->hit_parts.length = 0;
    return status;
}

static void *open_worker(void *report)
{
    record_worker *worker = calloc(1, sizeof *worker);
    if (worker)
        worker->shared = report;
    return worker;
}

static void close_worker(void *report, void *closing)
{
    record_worker *worker = closing;
    ((selection *)report)->selected += worker->selected;
    buffer_free(&worker->hit_parts);
    buffer_free(&worker->out[0]);
    buffer_free(&worker->out[1]);
    buffer_free(&worker->slice);
    free(worker);
}

static void *open_report(const dna_settings *settings, result_sink *sinks)
{
    selection *shared = malloc(sizeof *shared);
    if (shared)
        *shared = (selection){settings, sinks, settings->outputs[1] != NULL, 0};
    return shared;
}

static void close_report(void *report, bool complete)
{
    selection *shared = report;
    if (complete && shared->settings->only_number) {
        buffer out = {0};
        buffer_add_number(&out, shared->selected);
        buffer_add_byte(&out, '\n');
        sink_send(shared->sinks, NULL, &out);
        buffer_free(&out);
    }
    free(shared);
}

const report_steps record_report = {open_report,  close_report, open_worker,
                                    close_worker, add_hits,     end_chunk};
