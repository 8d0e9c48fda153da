#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "input/read/array.h"
#include "input/sequence/parsing.h"

enum { SHOWN_NAME = 80 };

bool parsing_no_memory(parsing *work)
{
    input_fail_memory(work->error, work->parser->options.name);
    return false;
}

bool parsing_describe(const parsing *work, input_error *message, uint64_t line, const char *cause)
{
    const sequence_parser *parser = work->parser;
    const uint8_t *name = parser->name.bytes;
    size_t length = parser->name.length;
    if (work->part && !part_is_continued(work)) {
        name = work->part->header;
        length = name_length(name, work->part->header_length);
    }
    if (parser->options.offset)
        input_fail(message, parser->options.name, 0, "at byte %" PRIu64 ": record",
                   parser->offset + text_so_far(work));
    else
        input_fail(message, parser->options.name, line, "record %" PRIu64, parser->records);
    input_error_append(message, " (\"%.*s\") %s", length < SHOWN_NAME ? (int)length : SHOWN_NAME,
                       length ? (const char *)name : "", cause);
    return false;
}

bool parsing_refuse(parsing *work, const char *cause)
{
    return parsing_describe(work, work->error, work->cursor.line, cause);
}

void parsing_doubt(const parsing *work, record_doubt kind, const char *cause)
{
    input_error *warning = &work->parser->warnings[kind];
    if (!warning->text[0])
        parsing_describe(work, warning, work->cursor.line, cause);
}

static bool add_part(parsing *work)
{
    sequence_batch *batch = work->batch;
    record_part *parts = make_room(batch->parts, batch->count + 1, &batch->capacity, sizeof *parts);
    if (!parts)
        return parsing_no_memory(work);
    batch->parts = parts;
    size_t begin = bases_so_far(work), at = text_so_far(work);
    work->part = &batch->parts[batch->count++];
    *work->part = (record_part){begin, begin, begin, .text_begin = at, .text_end = at};
    return true;
}

bool keep_name(sequence_parser *parser, const uint8_t *header, size_t length)
{
    if (parser->name_ended)
        return true;
    size_t kept = name_length(header, length);
    parser->name_ended = kept < length;
    return byte_run_add(&parser->name, header, kept);
}

bool give_name(parsing *work)
{
    byte_run *name = &work->batch->name;
    name->length = 0;
    if (!byte_run_add(name, work->parser->name.bytes, work->parser->name.length))
        return parsing_no_memory(work);
    work->part->header = name->bytes;
    work->part->header_length = name->length;
    return true;
}

bool begin_record(parsing *work)
{
    sequence_parser *parser = work->parser;
    if (!add_part(work))
        return false;
    parser->records++;
    parser->stage = IN_HEADER;
    parser->header_length = parser->line_length = parser->position = parser->gaps = 0;
    parser->circular = parser->options.shape == ALL_CIRCULAR;
    work->part->header = work->cursor.at += !is_annotated(parser);
    return true;
}

void end_record(parsing *work)
{
    work->part->text_end = text_so_far(work);
    work->parser->stage = BETWEEN_RECORDS;
}

static bool has_had_enough(const sequence_parser *parser)
{
    return parser->stage == BETWEEN_RECORDS && parser->records >= parser->last_record;
}

/* The stages are tried in their order, so a whole FASTQ record takes one turn of the loop. */
static bool read_records(parsing *work)
{
    const record_stage *stage = &work->parser->stage;
    const text_cursor *cursor = &work->cursor;
    while (cursor->at < cursor->end) {
        if (has_had_enough(work->parser))
            return true;
        if (*stage == BETWEEN_RECORDS && !read_between(work))
            return false;
        if (*stage == IN_TITLE && !read_title(work))
            return false;
        if (*stage == IN_HEADER && !read_header(work))
            return false;
        if (*stage == IN_ANNOTATION && !read_annotation(work))
            return false;
        if (*stage == IN_BASES && !read_bases(work))
            return false;
        if (*stage == IN_SEPARATOR)
            read_separator(work);
        if (*stage == IN_QUALITY && cursor->at < cursor->end && !read_quality(work))
            return false;
        if (*stage == IN_TRAILER)
            read_trailer(work);
    }
    return true;
}

/* Takes up the record that the last chunk left. */
static bool resume(parsing *work, size_t length)
{
    sequence_parser *parser = work->parser;
    sequence_batch *batch = work->batch;
    size_t most = parser->tail.length + length;
    bool linear = parser->options.shape != ALL_CIRCULAR && parser->marker && !is_annotated(parser);
    if (!byte_run_reserve(&batch->bases, (linear ? 1 : 2) * most + UNWRAP_MARGIN))
        return parsing_no_memory(work);
    work->cursor.bases = batch->bases.bytes;
    if (parser->stage < IN_HEADER)
        return true;
    if (!add_part(work))
        return false;
    batch->continued = true;
    batch->first_record = parser->records;
    batch->position = parser->position;
    batch->rna = parser->rna;
    if (parser->stage != IN_HEADER && !give_name(work))
        return false;
    if (parser->stage != IN_BASES)
        return true;
    batch->context = parser->position ? parser->options.context : 0;
    if (parser->tail.length)
        memcpy(work->cursor.bases, parser->tail.bytes, parser->tail.length);
    work->cursor.bases += parser->tail.length;
    parser->tail.length = 0;
    return true;
}

/* Leaves to the next chunk the starts whose hits may not have ended, and all the starts of a record
 * whose alphabet is still in doubt. */
static bool keep_tail(parsing *work)
{
    sequence_parser *parser = work->parser;
    record_part *part = work->part;
    const uint8_t *bases = work->batch->bases.bytes;
    size_t overlap = parser->options.overlap, context = parser->options.context, kept = part->begin;
    part->end = bases_so_far(work);
    size_t own = part->end - part->begin;
    if (parser->position == 0 && own >= RNA_SAMPLE && !admit_bases(work))
        return false;
    if (own > overlap + context && (parser->position || own >= RNA_SAMPLE) &&
        !(parser->circular && parser->options.whole_circles)) {
        if (parser->position == 0) {
            parser->rna = part_is_rna(work->batch, part);
            parser->origin.length = 0;
            if (!byte_run_add(&parser->origin, bases + part->begin, overlap))
                return parsing_no_memory(work);
        }
        part->owned = part->end - overlap;
        kept = part->owned - context;
    }
    if (!byte_run_add(&parser->tail, bases + kept, part->end - kept))
        return parsing_no_memory(work);
    parser->position += kept - part->begin;
    return true;
}

static bool suspend(parsing *work)
{
    sequence_parser *parser = work->parser;
    if (work->part && !part_is_continued(work)) {
        parser->name.length = 0;
        parser->name_ended = false;
        if (!keep_name(parser, work->part->header, work->part->header_length))
            return parsing_no_memory(work);
    }
    return !work->part || parser->stage != IN_BASES || keep_tail(work);
}

bool sequence_parse(sequence_parser *parser, const uint8_t *text, size_t length, text_ending ending,
                    sequence_batch *batch, input_error *error)
{
    batch->count = batch->bases.length = batch->position = batch->context = 0;
    batch->text_used = length;
    batch->continued = batch->unfinished = false;
    batch->first_record = parser->records + 1;
    if (parser->failed)
        return true;
    if (length == 0)
        text = (const uint8_t *)"";
    parsing work = {parser, batch, error, text, {text, text + length, NULL, parser->line}, NULL};
    bool sound = resume(&work, length) && read_records(&work);
    if (sound && has_had_enough(parser))
        batch->text_used = length = text_so_far(&work);
    else if (sound && ending != TEXT_CUT_SHORT)
        sound = ending == MORE_TEXT ? suspend(&work) : end_text(&work);
    if (work.part) {
        if (parser->stage == IN_BASES && (!sound || ending == TEXT_CUT_SHORT))
            end_bases(&work, false);
        batch->unfinished = parser->stage != BETWEEN_RECORDS;
        if (batch->unfinished)
            work.part->text_end = length;
        batch->bases.length = bases_so_far(&work);
    }
    parser->failed = !sound;
    parser->line = work.cursor.line;
    parser->offset += length;
    if (length)
        parser->previous_byte = text[length - 1];
    return sound;
}

void sequence_parser_open(sequence_parser *parser, const sequence_options *options)
{
    *parser = (sequence_parser){*options, sequence_kernels_for(options->isa),
                                .offset = options->offset, .line = 1, .last_record = UINT64_MAX};
}

void sequence_parser_close(sequence_parser *parser)
{
    free(parser->name.bytes);
    free(parser->tail.bytes);
    free(parser->origin.bytes);
}
