/* A record's bases, the signs among them, and whether they are bases at all. */
#include <string.h>

#include "input/sequence/parsing.h"

enum {
    PLAIN_START = 8,  /* one protein in ten thousand begins with so many of A, C, G, T and N */
    PLAIN_RECORD = 50 /* and none is made of so many */
};

/* A third of a protein's residues are letters that are no IUPAC code, and a quarter pass for bases.
 * BioMart writes words in place of a sequence that it lacks. */
static bool is_protein(const uint8_t *letters, size_t length)
{
    static const char unavailable[] = "Sequenceunavailable";
    size_t plain = 0, telling = 0, all = 0;
    for (size_t at = 0; at < length; at++) {
        all += letters[at] >= 'A';
        plain += is_plain_base(letters[at]);
        telling += strchr("efilpq", letters[at] | 0x20) != NULL;
    }
    return 10 * telling >= all && 3 * plain < 2 * all &&
           (length != sizeof unavailable - 1 || memcmp(letters, unavailable, length) != 0);
}

static bool admit_letters(parsing *work, const uint8_t *letters, size_t length)
{
    sequence_parser *parser = work->parser;
    if (parser->options.letters == RESIDUES) {
        parser->had_letters |= count_plain_start(letters, length) < length;
        if (!parser->had_letters && length >= PLAIN_RECORD)
            parsing_doubt(work, DOUBT_LETTERS,
                          "looks like DNA, which --protein does not translate");
    } else if (length >= PLAIN_START && count_plain_start(letters, PLAIN_START) == PLAIN_START) {
        parser->had_letters = true;
    } else if (is_protein(letters, length)) {
        parser->foreign = !parser->had_letters;
        if (parser->foreign)
            return parsing_refuse(work, "is protein, not DNA; search it with --protein");
        parsing_doubt(
            work, DOUBT_LETTERS,
            "looks like protein, but is searched as DNA, like those before it; see --protein");
    }
    return true;
}

bool admit_bases(parsing *work)
{
    const sequence_parser *parser = work->parser;
    uint8_t *bases = work->batch->bases.bytes + work->part->begin;
    size_t length = (size_t)(work->cursor.bases - bases);
    bool admitted = parser->position || parser->marker == FASTQ ||
                    parser->options.letters == ANY_LETTERS ||
                    admit_letters(work, bases, length < RNA_SAMPLE ? length : RNA_SAMPLE);
    if (admitted && parser->circular && parser->options.whole_circles && length > MAX_WHOLE_CIRCLE)
        admitted = parsing_refuse(
            work, "is a circle of over 20,000,000 bases, which is the limit with --edits");
    if (!admitted)
        work->cursor.bases = bases;
    return admitted;
}

void end_bases(parsing *work, bool circular)
{
    sequence_parser *parser = work->parser;
    record_part *part = work->part;
    part->owned = bases_so_far(work);
    part->complete = true;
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

/* The cursor is at the first byte of the line that follows the bases. */
static bool leave_bases(parsing *work)
{
    sequence_parser *parser = work->parser;
    if (!admit_bases(work))
        return false;
    end_bases(work, parser->circular);
    parser->line_end = byte_before(work);
    if (parser->marker == FASTA) {
        end_record(work);
    } else if (parser->marker == FASTQ) {
        parser->length += parser->gaps;
        parser->stage = IN_SEPARATOR;
    } else {
        if (parser->stated_length && parser->stated_length != parser->length + parser->gaps)
            parsing_doubt(work, DOUBT_LENGTH,
                          parser->length ? "does not have as many bases as its first line says"
                                         : "has no sequence of its own to search");
        parser->stage = IN_TRAILER;
    }
    return true;
}

static void skip_comment(parsing *work)
{
    text_cursor *cursor = &work->cursor;
    while (cursor->at < cursor->end && *cursor->at != '\n' && *cursor->at != '\r')
        cursor->at++;
    work->parser->in_comment = cursor->at == cursor->end;
}

/* A sign that has no meaning where it stands takes a position, as an unknown base does. */
static void read_sign(parsing *work)
{
    sequence_parser *parser = work->parser;
    uint8_t sign = *work->cursor.at;
    bool gap = sign == '-' || sign == '.';
    if (gap && !parser->options.ungap)
        parsing_doubt(
            work, DOUBT_GAP,
            "has gaps, which take a position and match nothing; --ungap matches across them");
    else if (sign == FASTA && parser->marker == FASTA)
        parsing_doubt(
            work, DOUBT_MARKER,
            "has a '>' inside a line, which is read as a base; a header must begin a line");
    work->cursor.at++;
    if (gap && parser->options.ungap)
        parser->gaps++;
    else if (sign < '0' || sign > '9' || parser->marker == FASTQ)
        *work->cursor.bases++ = sign;
}

bool read_bases(parsing *work)
{
    sequence_parser *parser = work->parser;
    text_cursor *cursor = &work->cursor;
    if (parser->in_comment)
        skip_comment(work);
    parser->kernels->unwrap(cursor);
    if (cursor->at == cursor->end)
        return true;
    if (at_line_start(work)) {
        uint8_t sign = *cursor->at;
        if (sign == (parser->marker == FASTA ? FASTA : parser->marker == FASTQ ? '+' : '/'))
            return leave_bases(work);
        if (sign == FASTQ && !is_annotated(parser))
            return parsing_refuse(work,
                                  parser->marker == FASTA
                                      ? "is FASTA, but has a line that begins with '@', as in FASTQ"
                                      : "has no '+' line before the next '@'");
        if (sign == ';' && parser->marker == FASTA) {
            skip_comment(work);
            return true;
        }
    }
    do
        read_sign(work);
    while (cursor->at < cursor->end && is_sign(*cursor->at));
    return true;
}
