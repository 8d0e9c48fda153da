/* FASTA and FASTQ, in chunks that are cut anywhere, in memory that does not grow with a record.
 *
 * The first byte that is not a blank or a byte-order mark tells the format. Lines end in LF or
 * CRLF, and in FASTA also in CR. Bases and qualities may be wrapped, and blanks among them are
 * dropped. A quality ends when it is as long as its bases, so its lines may begin with anything. */
#ifndef INPUT_SEQUENCE_PARSER_H
#define INPUT_SEQUENCE_PARSER_H

#include "input/read/error.h"
#include "input/sequence/batch.h"
#include "input/sequence/kernels.h"

enum { MAX_HEADER_LENGTH = 16 << 20 };

typedef struct {
    const char *name; /* of the input, for messages */
    uint64_t offset;  /* of the first chunk; above 0, messages give bytes in place of lines */
    size_t overlap;   /* the longest hit, less one */
    bool circular;
    trawl_isa isa;
} sequence_options;

typedef enum { BETWEEN_RECORDS, IN_HEADER, IN_BASES, IN_SEPARATOR, IN_QUALITY } record_stage;

typedef struct {
    sequence_options options;
    const sequence_kernels *kernels;
    uint8_t marker; /* '>' or '@', once it is known */
    uint8_t previous_byte;
    unsigned mark_bytes; /* of a byte-order mark, so far */
    bool failed;
    uint64_t offset, line; /* of the next byte */
    uint64_t records;      /* begun so far */
    bool has_stray_marker; /* a '>' stood inside a line of bases, and `warning` says where */
    input_error warning;

    /* The latest record. */
    record_stage stage;
    byte_run name;
    bool name_ended;
    size_t header_length;
    uint64_t position; /* how many of its starts earlier chunks own */
    byte_run tail;     /* its bases from there on */
    byte_run origin;   /* its first `overlap` bases, once `position` is above 0 */
    bool rna;          /* likewise */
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
