/* What follows a record's bases: FASTQ's quality, the "//" of GenBank and EMBL, or the text's end.
 */
#include <inttypes.h>
#include <string.h>

#include "input/sequence/parsing.h"

void read_separator(parsing *work)
{
    text_cursor *cursor = &work->cursor;
    uint8_t ending = work->parser->line_end;
    const uint8_t *line_end =
        cursor->end - cursor->at > 1 && cursor->at[0] == '+' && cursor->at[1] == ending
            ? cursor->at + 1
            : memchr(cursor->at, ending, (size_t)(cursor->end - cursor->at));
    cursor->at = line_end ? line_end + 1 : cursor->end;
    if (line_end) {
        work->parser->stage = IN_QUALITY;
        work->parser->quality_length = 0;
        work->parser->quality_line = ++cursor->line;
    }
}

static bool refuse_quality(parsing *work)
{
    parsing_describe(work, work->error, work->parser->quality_line,
                     "has a quality that is not as long");
    input_error_append(work->error, " as its %" PRIu64 " bases", work->parser->length);
    return false;
}

bool read_quality(parsing *work)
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
    if (*blank == parser->line_end) {
        cursor->line++;
        if (parser->quality_length == parser->length)
            end_record(work);
    }
    return true;
}

void read_trailer(parsing *work)
{
    text_cursor *cursor = &work->cursor;
    const uint8_t *line_end =
        memchr(cursor->at, work->parser->line_end, (size_t)(cursor->end - cursor->at));
    cursor->at = line_end ? line_end + 1 : cursor->end;
    if (line_end) {
        cursor->line++;
        end_record(work);
    }
}

bool end_text(parsing *work)
{
    sequence_parser *parser = work->parser;
    if (parser->stage == BETWEEN_RECORDS)
        return !parser->mark_bytes || refuse_format(work);
    if (parser->stage == IN_TITLE)
        return parser->line_start[0] == ';' || refuse_format(work);
    if (is_annotated(parser)) {
        if (parser->stage == IN_HEADER && parser->records == 1)
            return refuse_format(work);
        if (parser->stage != IN_TRAILER)
            return parsing_refuse(work, "ends early, before its \"//\" line");
    } else if (parser->marker == FASTA) {
        if (!admit_bases(work))
            return false;
        end_bases(work, parser->circular);
    } else if (parser->stage < IN_SEPARATOR) {
        work->cursor.line -= at_line_start(work) && work->cursor.line > 1;
        return parsing_refuse(work, "ends early, before its '+' line");
    } else if (parser->length != (parser->stage == IN_QUALITY ? parser->quality_length : 0)) {
        if (parser->stage == IN_SEPARATOR)
            parser->quality_line = work->cursor.line;
        return refuse_quality(work);
    }
    end_record(work);
    return true;
}
