/* --records: the records that have a hit, or none, as they stand. The input carries the text of a
 * record that lies in several chunks, and whether it has had a hit, until the record ends. */
#include <stdlib.h>

#include "commands/dna/search.h"

enum { HELD_CHUNKS = 32768 }; /* 8 GiB, several times the chromosomes of wheat or pine */

typedef struct {
    bool inverted;
    buffer hit_parts; /* a byte for each part, as far as the last that has a hit */
    buffer out;
} record_worker;

uint64_t longest_held_record(void)
{
    return (uint64_t)HELD_CHUNKS * pipeline_chunk_size();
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

/* The last record of a file may lack its line end, and another file's may follow it. */
static bool lacks_line_end(const uint8_t *end)
{
    return end[-1] != '\n' && end[-1] != '\r';
}

static void gather_whole_records(record_worker *worker, const dna_chunk *source)
{
    const sequence_batch *batch = &source->batch;
    const uint8_t *text = source->text->text;
    for (size_t index = batch->continued; index + batch->unfinished < batch->count; index++) {
        const record_part *part = &batch->parts[index];
        if (has_hit(worker, index) == worker->inverted)
            continue;
        buffer_add(&worker->out, text + part->text_begin, part->text_end - part->text_begin);
        if (lacks_line_end(text + part->text_end))
            buffer_add_byte(&worker->out, '\n');
    }
}

static report_status carry_part(const record_worker *worker, dna_chunk *source, size_t index)
{
    const record_part *part = &source->batch.parts[index];
    size_t length = part->text_end - part->text_begin;
    *source->carried_hit |= has_hit(worker, index);
    if (source->carried->length + length > longest_held_record())
        return REPORT_TOO_LONG;
    return !length || byte_run_add(source->carried, source->text->text + part->text_begin, length)
               ? REPORT_GOES_ON
               : REPORT_NO_MEMORY;
}

static report_status end_carried_record(const record_worker *worker, dna_chunk *source)
{
    byte_run *held = source->carried;
    bool wanted =
        *source->carried_hit == worker->inverted ||
        (chunk_write(source->text, held->bytes, held->length) &&
         (!lacks_line_end(held->bytes + held->length) || chunk_write(source->text, "\n", 1)));
    held->length = 0;
    *source->carried_hit = false;
    return wanted ? REPORT_GOES_ON : REPORT_UNWANTED;
}

static report_status write_records(record_worker *worker, dna_chunk *source)
{
    const sequence_batch *batch = &source->batch;
    gather_whole_records(worker, source);
    if (worker->out.failed || worker->hit_parts.failed)
        return REPORT_NO_MEMORY;
    if ((batch->continued || batch->unfinished) && !chunk_take_last_turn(source->text))
        return REPORT_UNWANTED;
    if (batch->continued) {
        report_status status = carry_part(worker, source, 0);
        if (status != REPORT_GOES_ON || (batch->count == 1 && batch->unfinished))
            return status;
        if ((status = end_carried_record(worker, source)) != REPORT_GOES_ON)
            return status;
    }
    if (worker->out.length && !chunk_write(source->text, worker->out.bytes, worker->out.length))
        return REPORT_UNWANTED;
    return batch->unfinished ? carry_part(worker, source, batch->count - 1) : REPORT_GOES_ON;
}

static report_status end_chunk(void *context, dna_chunk *source)
{
    record_worker *worker = context;
    report_status status = write_records(worker, source);
    worker->out.length = worker->hit_parts.length = 0;
    return status;
}

static void *open_worker(void *report)
{
    record_worker *worker = calloc(1, sizeof *worker);
    if (worker)
        worker->inverted = ((const dna_settings *)report)->inverted;
    return worker;
}

static void close_worker(void *report, void *closing)
{
    (void)report;
    record_worker *worker = closing;
    buffer_free(&worker->hit_parts);
    buffer_free(&worker->out);
    free(worker);
}

/* Workers share nothing but the settings. */
static void *open_report(const dna_settings *settings)
{
    return (void *)settings;
}

static void close_report(void *report, bool complete)
{
    (void)report, (void)complete;
}

const report_steps record_report = {open_report,  close_report, open_worker,
                                    close_worker, add_hits,     end_chunk};
