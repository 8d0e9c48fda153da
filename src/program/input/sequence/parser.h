/* FASTA, FASTQ, GenBank and EMBL, in chunks that are cut anywhere, in memory that does not grow
 * with a record.
 *
 * The first line that is not blank tells the format. Lines end in LF, CRLF or CR. Bases and
 * qualities may be wrapped, and blanks among them are dropped; so are digits, except in FASTQ. A
 * quality ends when it is as long as its bases, so its lines may begin with anything. */
#ifndef INPUT_SEQUENCE_PARSER_H
#define INPUT_SEQUENCE_PARSER_H

#include "input/read/error.h"
#include "input/sequence/batch.h"
#include "input/sequence/kernels.h"

enum {
    MAX_HEADER_LENGTH = 16 << 20,
    MAX_WHOLE_CIRCLE = 20000000, /* bases: more than the largest circular chromosome */
    LINE_ROOM = 256              /* the start of a line tells what it is */
};

typedef enum { AS_STATED, ALL_CIRCULAR, ALL_LINEAR } record_shape;
typedef enum { ANY_LETTERS, NUCLEOTIDES, RESIDUES } record_letters;

typedef struct {
    const char *name; /* of the input, for messages */
    uint64_t offset;  /* of the first chunk; above 0, messages give bytes in place of lines */
    size_t overlap;   /* how many bases after a hit's first may be needed */
    record_shape shape;
    trawl_isa isa;
    size_t context;         /* how many before it may be */
    bool whole_circles;     /* a circular record's bases all wait for its last part */
    bool ungap;             /* gaps take no position */
    record_letters letters; /* that records should have */
} sequence_options;

typedef enum {
    BETWEEN_RECORDS,
    IN_TITLE, /* a line before the first record */
    IN_HEADER,
    IN_ANNOTATION,
    IN_BASES,
    IN_SEPARATOR,
    IN_QUALITY,
    IN_TRAILER /* the line "//" */
} record_stage;

/* An input gets one warning of each kind at most. */
typedef enum { DOUBT_MARKER, DOUBT_GAP, DOUBT_LETTERS, DOUBT_LENGTH, DOUBT_KINDS } record_doubt;

typedef struct {
    sequence_options options;
    const sequence_kernels *kernels;
    uint64_t offset, line; /* of the next byte */
    uint64_t records;      /* begun so far */
    /* The caller may set this between chunks. Parsing stops, within a chunk, when so many records
     * have ended. */
    uint64_t last_record;
    uint8_t marker; /* the first byte of each record, once it is known */
    uint8_t previous_byte;
    uint8_t mark_bytes; /* of a byte-order mark, so far */
    bool failed;
    bool foreign;     /* it failed because it holds alignments, or protein that was not asked for */
    bool had_letters; /* some record had the letters that it should */
    input_error warnings[DOUBT_KINDS]; /* each is "" until there is cause */

    char line_start[LINE_ROOM]; /* of a line that is being gathered */
    size_t line_length;

    /* The latest record. */
    record_stage stage;
    bool name_ended, circular, in_comment;
    uint8_t line_end; /* of the lines after its bases */
    byte_run name;
    size_t header_length;
    uint64_t position;      /* how many of its bases no later chunk needs */
    byte_run tail;          /* its bases from there on */
    byte_run origin;        /* its first `overlap` bases, once `position` is above 0 */
    bool rna;               /* likewise */
    uint64_t stated_length; /* in GenBank and EMBL, or 0 */
    uint64_t gaps;          /* that were dropped */
    uint64_t length, quality_length, quality_line;
} sequence_parser;

void sequence_parser_open(sequence_parser *parser, const sequence_options *options);
void sequence_parser_close(sequence_parser *parser);

typedef enum {
    MORE_TEXT,
    END_OF_TEXT,
    TEXT_CUT_SHORT /* reading failed: the record in hand is unfinished, but is not at fault */
} text_ending;

/* Makes a batch of the next chunk. On failure the batch has the bases before the fault, and all
 * later batches are empty. */
bool sequence_parse(sequence_parser *parser, const uint8_t *text, size_t length, text_ending ending,
                    sequence_batch *batch, input_error *error);

#endif
