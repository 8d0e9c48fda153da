/* What comes before a record's bases: a header, and in GenBank and EMBL the annotation. The first
 * of these lines tells the format, or what the input is in place of one. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "input/sequence/parsing.h"

/* Moves to the end of the line or the chunk, and returns how far that was. */
static size_t pass_line(parsing *work)
{
    const uint8_t *begin = work->cursor.at, *end = work->cursor.end, *at = begin;
    while ((at = work->parser->kernels->find_low(at, end, '\r')) < end && *at != '\n' &&
           *at != '\r')
        at++;
    work->cursor.at = at;
    return (size_t)(at - begin);
}

/* Adds the bytes just passed to the line's start, which is kept as a string. */
static void gather(parsing *work, size_t passed)
{
    sequence_parser *parser = work->parser;
    size_t room = LINE_ROOM - 1 - parser->line_length, taken = passed < room ? passed : room;
    memcpy(parser->line_start + parser->line_length, work->cursor.at - passed, taken);
    parser->line_start[parser->line_length += taken] = '\0';
}

static bool line_begins(const sequence_parser *parser, const char *start)
{
    return strncmp(parser->line_start, start, strlen(start)) == 0;
}

/* A name, flags, a reference, a position and a quality, and more. */
static bool is_alignment(const char *line)
{
    for (size_t field = 0; field < 5; field++) {
        size_t length = field == 0 || field == 2 ? strcspn(line, "\t") : strspn(line, "0123456789");
        if (length == 0 || line[length] != '\t')
            return false;
        line += length + 1;
    }
    return true;
}

/* Without its '@', as in "HD\tVN:1.6". */
static bool is_sam_header(const sequence_parser *parser)
{
    static const char *const starts[] = {"HD\t", "SQ\t", "RG\t", "PG\t"};
    for (size_t i = 0; i < sizeof starts / sizeof *starts; i++)
        if (line_begins(parser, starts[i]))
            return parser->line_length > 5 && parser->line_start[5] == ':';
    return line_begins(parser, "CO\t");
}

static bool refuse_alignments(parsing *work, const char *format)
{
    work->parser->foreign = true;
    return input_fail(work->error, work->parser->options.name, 0,
                      "this is %s, which holds alignments; get its reads with samtools fastq",
                      format);
}

static bool refuse_after_record(parsing *work)
{
    return parsing_refuse(work, is_annotated(work->parser)
                                    ? "is followed by a line that begins no record"
                                    : "is followed by a line that does not begin with '@'; is its "
                                      "quality as long as its bases?");
}

bool refuse_format(parsing *work)
{
    const sequence_parser *parser = work->parser;
    if (parser->records > (parser->stage == IN_HEADER))
        return refuse_after_record(work);
    if (line_begins(parser, "BAM\1") || line_begins(parser, "CRAM"))
        return refuse_alignments(work, parser->line_start[0] == 'B' ? "BAM" : "CRAM");
    if (is_alignment(parser->line_start))
        return refuse_alignments(work, "SAM");
    return input_fail(work->error, parser->options.name, work->cursor.line,
                      "this is neither FASTA nor FASTQ, whose records begin with '>' or '@', nor "
                      "GenBank or EMBL, whose records begin with LOCUS or ID");
}

bool read_between(parsing *work)
{
    static const uint8_t mark[] = {0xef, 0xbb, 0xbf};
    sequence_parser *parser = work->parser;
    uint8_t byte = *work->cursor.at;
    if (!parser->marker && (byte == FASTA || byte == FASTQ || byte == GENBANK || byte == EMBL))
        parser->marker = byte;
    if (byte && byte == parser->marker && !parser->mark_bytes)
        return begin_record(work);
    if (byte == mark[parser->mark_bytes]) {
        parser->mark_bytes = (parser->mark_bytes + 1) % sizeof mark;
    } else if (parser->mark_bytes || (!is_blank(byte) && parser->records)) {
        return refuse_format(work);
    } else if (!is_blank(byte)) {
        parser->stage = IN_TITLE;
        parser->line_length = 0;
        return true;
    }
    work->cursor.line += byte == '\n';
    work->cursor.at++;
    return true;
}

/* FASTA may begin with comments, and the files of GenBank's releases have a title. */
bool read_title(parsing *work)
{
    sequence_parser *parser = work->parser;
    gather(work, pass_line(work));
    bool ended = work->cursor.at < work->cursor.end;
    if (!ended && parser->line_length < LINE_ROOM - 1)
        return true;
    if (strstr(parser->line_start, "Genetic Sequence Data Bank"))
        parser->marker = GENBANK;
    if (parser->marker != GENBANK && !line_begins(parser, ";"))
        return refuse_format(work);
    if (ended)
        parser->stage = BETWEEN_RECORDS;
    return true;
}

static bool is_word(const char *text, size_t length, const char *word)
{
    return length == strlen(word) && strncasecmp(text, word, length) == 0;
}

/* As in "LOCUS  pUC19  2686 bp  DNA  circular", or "ID   X56734; SV 1; linear; mRNA; 1859 BP."
 * Editors write names of several words, so the last word for a shape counts. */
static void read_facts(sequence_parser *parser, const char *words)
{
    parser->stated_length = 0;
    for (const char *before = ""; *(words += strspn(words, " \t;."));) {
        size_t length = strcspn(words, " \t;.");
        if (is_word(words, length, "bp"))
            parser->stated_length = strtoull(before, NULL, 10);
        if (is_word(words, length, "circular"))
            parser->circular = parser->options.shape != ALL_LINEAR;
        if (is_word(words, length, "linear"))
            parser->circular = parser->options.shape == ALL_CIRCULAR;
        before = words;
        words += length;
    }
}

static bool end_first_line(parsing *work)
{
    sequence_parser *parser = work->parser;
    const char *key = parser->marker == GENBANK ? "LOCUS" : "ID  ", *line = parser->line_start;
    size_t name = strlen(key);
    if (!line_begins(parser, key) || (line[name] != ' ' && line[name] != '\t'))
        return parser->records > 1 ? parsing_refuse(work, "does not begin as those before it do")
                                   : refuse_format(work);
    name += strspn(line + name, " \t");
    size_t length = strcspn(line + name, " \t;");
    read_facts(parser, line + name + length);
    parser->stage = IN_ANNOTATION;
    parser->line_length = 0;
    if (!part_is_continued(work)) {
        work->part->header += name;
        work->part->header_length = length;
        return true;
    }
    parser->name.length = 0;
    return byte_run_add(&parser->name, line + name, length) ? give_name(work)
                                                            : parsing_no_memory(work);
}

bool read_header(parsing *work)
{
    sequence_parser *parser = work->parser;
    const uint8_t *begin = work->cursor.at;
    size_t length = pass_line(work);
    if (parser->records == 1 || is_annotated(parser))
        gather(work, length);
    if (!part_is_continued(work))
        work->part->header_length = length;
    else if (!keep_name(parser, begin, length))
        return parsing_no_memory(work);
    parser->header_length += length;
    if (parser->header_length > MAX_HEADER_LENGTH)
        return parsing_refuse(work, "has a header of over 16 MiB, which is the limit");
    if (work->cursor.at == work->cursor.end)
        return true;
    if (is_annotated(parser))
        return end_first_line(work);
    if (parser->records == 1 && parser->marker == FASTQ && is_sam_header(parser))
        return refuse_alignments(work, "SAM");
    parser->stage = IN_BASES;
    return !part_is_continued(work) || give_name(work);
}

/* Only the line that the bases follow matters, or the "//" of a record that has none. */
bool read_annotation(parsing *work)
{
    sequence_parser *parser = work->parser;
    text_cursor *cursor = &work->cursor;
    while (cursor->at < cursor->end && parser->stage == IN_ANNOTATION) {
        if (*cursor->at == '/' && at_line_start(work)) {
            parser->stage = IN_BASES;
            break;
        }
        gather(work, pass_line(work));
        if (cursor->at == cursor->end)
            break;
        if (line_begins(parser, parser->marker == GENBANK ? "LOCUS " : "ID   "))
            return parsing_refuse(work, "has no \"//\" line before the next record");
        if (line_begins(parser, parser->marker == GENBANK ? "ORIGIN" : "SQ"))
            parser->stage = IN_BASES;
        parser->line_length = 0;
        cursor->line += *cursor->at++ == '\n';
    }
    return true;
}
