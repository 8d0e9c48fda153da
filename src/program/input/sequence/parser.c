#include "input/sequence/parser.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "input/read/array.h"

enum { SHOWN_NAME = 80 };

/* One call's work. Each read_ function takes a stage as far as the chunk goes. */
typedef struct {
    sequence_parser *parser;
    sequence_batch *batch;
    input_error *error;
    const uint8_t *text;
    text_cursor cursor;
    record_part *part; /* the latest, or NULL */
} parsing;

static size_t bases_so_far(const parsing *work)
{
    return (size_t)(work->cursor.bases - work->batch->bases.bytes);
}

static size_t text_so_far(const parsing *work)
{
    return (size_t)(work->cursor.at - work->text);
}

static bool at_line_start(const parsing *work)
{
    uint8_t before = text_so_far(work) ? work->cursor.at[-1] : work->parser->previous_byte;
    return before == '\n' || before == '\r';
}

static bool part_is_continued(const parsing *work)
{
    return work->batch->continued && work->batch->count == 1;
}

static bool no_memory(parsing *work)
{
    input_fail_memory(work->error, work->parser->options.name);
    return false;
}

/* Starts a message with the place and the latest record. Returns false. */
static bool describe(const parsing *work, input_error *message, uint64_t line, const char *cause)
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

static bool refuse(parsing *work, const char *cause)
{
    return describe(work, work->error, work->cursor.line, cause);
}

static bool add_part(parsing *work)
{
    sequence_batch *batch = work->batch;
    record_part *parts = make_room(batch->parts, batch->count + 1, &batch->capacity, sizeof *parts);
    if (!parts)
        return no_memory(work);
    batch->parts = parts;
    size_t begin = bases_so_far(work), at = text_so_far(work);
    work->part = &batch->parts[batch->count++];
    *work->part = (record_part){begin, begin, begin, NULL, 0, at, at, false};
    return true;
}

/* The parser keeps the name of a record that outlasts a chunk, and gives each batch a copy. */
static bool keep_name(sequence_parser *parser, const uint8_t *header, size_t length)
{
    if (parser->name_ended)
        return true;
    size_t kept = name_length(header, length);
    parser->name_ended = kept < length;
    return byte_run_add(&parser->name, header, kept);
}

static bool give_name(parsing *work)
{
    byte_run *name = &work->batch->name;
    name->length = 0;
    if (!byte_run_add(name, work->parser->name.bytes, work->parser->name.length))
        return no_memory(work);
    work->part->header = name->bytes;
    work->part->header_length = name->length;
    return true;
}

static bool begin_record(parsing *work)
{
    sequence_parser *parser = work->parser;
    if (!add_part(work))
        return false;
    parser->records++;
    parser->stage = IN_HEADER;
    parser->header_length = parser->position = 0;
    work->part->header = ++work->cursor.at;
    return true;
}

static void end_record(parsing *work)
{
    work->part->text_end = text_so_far(work);
    work->parser->stage = BETWEEN_RECORDS;
}

/* Gives the part all its starts. */
static void end_bases(parsing *work, bool circular)
{
    sequence_parser *parser = work->parser;
    record_part *part = work->part;
    part->owned = bases_so_far(work);
    size_t own = part->owned - part->begin;
    parser->length = parser->position + own;
    if (circular && parser->options.overlap) {
        size_t again = own < parser->options.overlap ? own : parser->options.overlap;
        memcpy(work->cursor.bases,
               parser->position ? parser->origin.bytes : work->cursor.bases - own, again);
        work->cursor.bases += again;
        part->circular = true;
    }
    part->end = bases_so_far(work);
}

static bool refuse_text(parsing *work)
{
    if (work->parser->records)
        return refuse(work, "is followed by a line that does not begin with '@'; is its quality "
                            "as long as its bases?");
    return input_fail(work->error, work->parser->options.name, work->cursor.line,
                      "this is neither FASTA nor FASTQ, whose records begin with '>' or '@'");
}

static bool read_between(parsing *work)
{
    static const uint8_t mark[] = {0xef, 0xbb, 0xbf};
    sequence_parser *parser = work->parser;
    uint8_t byte = *work->cursor.at;
    if (!parser->marker && (byte == '>' || byte == '@'))
        parser->marker = byte;
    if (byte && byte == parser->marker && !parser->mark_bytes)
        return begin_record(work);
    if (byte == mark[parser->mark_bytes])
        parser->mark_bytes = (parser->mark_bytes + 1) % sizeof mark;
    else if (parser->mark_bytes || !is_blank(byte))
        return refuse_text(work);
    work->cursor.line += byte == '\n';
    work->cursor.at++;
    return true;
}

static bool read_header(parsing *work)
{
    sequence_parser *parser = work->parser;
    const uint8_t *begin = work->cursor.at, *end = work->cursor.end, *at = begin;
    while ((at = parser->kernels->find_low(at, end, '\r')) < end && *at != '\n' && *at != '\r')
        at++;
    size_t length = (size_t)(at - begin);
    work->cursor.at = at;
    if (!part_is_continued(work))
        work->part->header_length = length;
    else if (!keep_name(parser, begin, length))
        return no_memory(work);
    parser->header_length += length;
    if (parser->header_length > MAX_HEADER_LENGTH)
        return refuse(work, "has a header of over 16 MiB, which is the limit");
    if (at == end)
        return true;
    parser->stage = IN_BASES;
    return !part_is_continued(work) || give_name(work);
}

static bool read_bases(parsing *work)
{
    sequence_parser *parser = work->parser;
    bool fasta = parser->marker == '>';
    parser->kernels->unwrap(&work->cursor, fasta ? '>' : '+');
    if (work->cursor.at == work->cursor.end)
        return true;
    uint8_t stop = *work->cursor.at;
    if (!at_line_start(work)) {
        if (stop == '>' && !parser->has_stray_marker) {
            describe(
                work, &parser->warning, work->cursor.line,
                "has a '>' inside a line, which is read as a base; a header must begin a line");
            parser->has_stray_marker = true;
        }
        *work->cursor.bases++ = *work->cursor.at++;
        return true;
    }
    if (stop == '@')
        return refuse(work, fasta ? "is FASTA, but has a line that begins with '@', as in FASTQ"
                                  : "has no '+' line before the next '@'");
    end_bases(work, parser->options.circular);
    if (fasta)
        end_record(work);
    else
        parser->stage = IN_SEPARATOR;
    return true;
}

static void read_separator(parsing *work)
{
    text_cursor *cursor = &work->cursor;
    const uint8_t *line_end =
        cursor->end - cursor->at > 1 && cursor->at[0] == '+' && cursor->at[1] == '\n'
            ? cursor->at + 1
            : memchr(cursor->at, '\n', (size_t)(cursor->end - cursor->at));
    cursor->at = line_end ? line_end + 1 : cursor->end;
    if (line_end) {
        work->parser->stage = IN_QUALITY;
        work->parser->quality_length = 0;
        work->parser->quality_line = ++cursor->line;
    }
}

static bool refuse_quality(parsing *work)
{
    describe(work, work->error, work->parser->quality_line, "has a quality that is not as long");
    input_error_append(work->error, " as its %" PRIu64 " bases", work->parser->length);
    return false;
}

static bool read_quality(parsing *work)
{
    sequence_parser *parser = work->parser;
    text_cursor *cursor = &work->cursor;
    if (parser->length == 0 && parser->quality_length == 0 && *cursor->at == '@') {
        /* An empty quality may lack its line. */
        end_record(work);
        return true;
    }
    const uint8_t *blank = parser->kernels->find_low(cursor->at, cursor->end, ' ');
    parser->quality_length += (size_t)(blank - cursor->at);
    cursor->at = blank;
    if (parser->quality_length > parser->length)
        return refuse_quality(work);
    if (blank == cursor->end)
        return true;
    cursor->at++;
    parser->quality_length += !is_blank(*blank);
    if (*blank == '\n') {
        cursor->line++;
        if (parser->quality_length == parser->length)
            end_record(work);
    }
    return true;
}

/* The stages are tried in their order, so a whole FASTQ record takes one turn of the loop. */
static bool read_records(parsing *work)
{
    const record_stage *stage = &work->parser->stage;
    const text_cursor *cursor = &work->cursor;
    while (cursor->at < cursor->end) {
        if (*stage == BETWEEN_RECORDS && !read_between(work))
            return false;
        if (*stage == IN_HEADER && !read_header(work))
            return false;
        if (*stage == IN_BASES && !read_bases(work))
            return false;
        if (*stage == IN_SEPARATOR)
            read_separator(work);
        if (*stage == IN_QUALITY && cursor->at < cursor->end && !read_quality(work))
            return false;
    }
    return true;
}

static bool end_text(parsing *work)
{
    sequence_parser *parser = work->parser;
    if (parser->stage == BETWEEN_RECORDS)
        return !parser->mark_bytes || refuse_text(work);
    if (parser->marker == '>') {
        end_bases(work, parser->options.circular);
    } else if (parser->stage < IN_SEPARATOR) {
        work->cursor.line -= at_line_start(work) && work->cursor.line > 1;
        return refuse(work, "ends early, before its '+' line");
    } else if (parser->length != (parser->stage == IN_QUALITY ? parser->quality_length : 0)) {
        if (parser->stage == IN_SEPARATOR)
            parser->quality_line = work->cursor.line;
        return refuse_quality(work);
    }
    end_record(work);
    return true;
}

/* Takes up the record that the last chunk left. */
static bool resume(parsing *work, size_t length)
{
    sequence_parser *parser = work->parser;
    sequence_batch *batch = work->batch;
    size_t most = parser->tail.length + length;
    if (!byte_run_reserve(&batch->bases, (parser->options.circular ? 2 : 1) * most + UNWRAP_MARGIN))
        return no_memory(work);
    work->cursor.bases = batch->bases.bytes;
    if (parser->stage == BETWEEN_RECORDS)
        return true;
    if (!add_part(work))
        return false;
    batch->continued = true;
    batch->first_record = parser->records;
    batch->position = parser->position;
    batch->rna = parser->rna;
    if (parser->stage != IN_BASES)
        return true;
    if (!give_name(work))
        return false;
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
    size_t overlap = parser->options.overlap;
    part->end = bases_so_far(work);
    size_t own = part->end - part->begin;
    if (own > overlap && (parser->position || own >= RNA_SAMPLE)) {
        if (parser->position == 0) {
            parser->rna = part_is_rna(work->batch, part);
            parser->origin.length = 0;
            if (!byte_run_add(&parser->origin, bases + part->begin, overlap))
                return false;
        }
        part->owned = part->end - overlap;
    }
    if (!byte_run_add(&parser->tail, bases + part->owned, part->end - part->owned))
        return false;
    parser->position += part->owned - part->begin;
    return true;
}

static bool suspend(parsing *work)
{
    sequence_parser *parser = work->parser;
    if (work->part && !part_is_continued(work)) {
        parser->name.length = 0;
        parser->name_ended = false;
        if (!keep_name(parser, work->part->header, work->part->header_length))
            return no_memory(work);
    }
    return !work->part || parser->stage != IN_BASES || keep_tail(work) || no_memory(work);
}

bool sequence_parse(sequence_parser *parser, const uint8_t *text, size_t length, text_ending ending,
                    sequence_batch *batch, input_error *error)
{
    batch->count = batch->bases.length = batch->position = 0;
    batch->continued = batch->unfinished = false;
    batch->first_record = parser->records + 1;
    if (parser->failed)
        return true;
    if (length == 0)
        text = (const uint8_t *)"";
    parsing work = {parser, batch, error, text, {text, text + length, NULL, parser->line}, NULL};
    bool sound = resume(&work, length) && read_records(&work);
    if (sound && ending != TEXT_CUT_SHORT)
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
                                .offset = options->offset, .line = 1};
}

void sequence_parser_close(sequence_parser *parser)
{
    free(parser->name.bytes);
    free(parser->tail.bytes);
    free(parser->origin.bytes);
}
