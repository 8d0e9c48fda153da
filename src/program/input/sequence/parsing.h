/* The inside of the parser, which four files share:
 *
 *   parser.c    takes up and leaves a record at the edges of a chunk
 *   headers.c   what comes before a record's bases, and what tells the format
 *   letters.c   the bases
 *   endings.c   what comes after them */
#ifndef INPUT_SEQUENCE_PARSING_H
#define INPUT_SEQUENCE_PARSING_H

#include "input/sequence/parser.h"

enum { FASTA = '>', FASTQ = '@', GENBANK = 'L', EMBL = 'I' }; /* the markers */

/* One call's work. Each read_ function takes a stage as far as the chunk goes. */
typedef struct {
    sequence_parser *parser;
    sequence_batch *batch;
    input_error *error;
    const uint8_t *text;
    text_cursor cursor;
    record_part *part; /* the latest, or NULL */
} parsing;

static inline size_t bases_so_far(const parsing *work)
{
    return (size_t)(work->cursor.bases - work->batch->bases.bytes);
}

static inline size_t text_so_far(const parsing *work)
{
    return (size_t)(work->cursor.at - work->text);
}

static inline uint8_t byte_before(const parsing *work)
{
    return text_so_far(work) ? work->cursor.at[-1] : work->parser->previous_byte;
}

static inline bool at_line_start(const parsing *work)
{
    return byte_before(work) == '\n' || byte_before(work) == '\r';
}

static inline bool part_is_continued(const parsing *work)
{
    return work->batch->continued && work->batch->count == 1;
}

static inline bool is_annotated(const sequence_parser *parser)
{
    return parser->marker == GENBANK || parser->marker == EMBL;
}

/* parser.c. The first three fill in a message, which begins with the place and the latest record,
 * and return false. */
bool parsing_no_memory(parsing *work);
bool parsing_describe(const parsing *work, input_error *message, uint64_t line, const char *cause);
bool parsing_refuse(parsing *work, const char *cause);
void parsing_doubt(const parsing *work, record_doubt kind, const char *cause);
bool begin_record(parsing *work);
void end_record(parsing *work);
/* The parser keeps the name of a record that outlasts a chunk, and gives each batch a copy. */
bool keep_name(sequence_parser *parser, const uint8_t *header, size_t length);
bool give_name(parsing *work);

/* headers.c */
bool read_between(parsing *work);
bool read_title(parsing *work);
bool read_header(parsing *work);
bool read_annotation(parsing *work);
bool refuse_format(parsing *work);

/* letters.c */
bool read_bases(parsing *work);
/* Refuses a record that must not be searched. Call it before the part first owns a start. */
bool admit_bases(parsing *work);
/* Gives the part all its starts. */
void end_bases(parsing *work, bool circular);

/* endings.c */
void read_separator(parsing *work);
bool read_quality(parsing *work);
void read_trailer(parsing *work);
bool end_text(parsing *work);

#endif
