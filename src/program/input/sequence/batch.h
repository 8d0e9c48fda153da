/* The records of one chunk of FASTA or FASTQ, ready to be searched apart from all other chunks.
 *
 * Their bases lie end to end, so that a million short reads are one text and not a million. A
 * record that runs on over several chunks has a part in each. A part repeats the last few bases of
 * the one before, so that every hit lies whole in the one part that owns its start. */
#ifndef INPUT_SEQUENCE_BATCH_H
#define INPUT_SEQUENCE_BATCH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { RNA_SAMPLE = 1024 }; /* a record is RNA if its first so many bases have a U and no T */

/* Growing bytes. Start from {0}. */
typedef struct {
    uint8_t *bytes;
    size_t length, capacity;
} byte_run;

/* These give false, and change nothing, if there is no memory. */
bool byte_run_reserve(byte_run *run, size_t capacity);
bool byte_run_add(byte_run *run, const void *bytes, size_t length);

typedef struct {
    /* Places in the batch's bases. The part owns the hits that start in [begin, owned) and stop by
     * `end`. When a circular record's bases are over, its first ones come again from `owned`. */
    size_t begin, owned, end;
    const uint8_t *header; /* after the '>' or '@'; it may be cut off at its first blank */
    size_t header_length;
    size_t text_begin, text_end; /* the part as it stands in the chunk */
    bool circular;               /* the first bases have come again */
} record_part;

/* Start from {0}, and use it for chunk after chunk. It points into the chunk's text. */
typedef struct {
    byte_run bases;
    record_part *parts;
    size_t count, capacity;
    uint64_t first_record; /* the number of the first part's record in its input, from 1 */
    bool unfinished;       /* the last part's record goes on in a later chunk, or is broken */

    /* Of the first part. */
    bool continued;    /* its record began in an earlier chunk */
    uint64_t position; /* of its first base in the record */
    bool rna;          /* if `position` is above 0 */
    byte_run name;
} sequence_batch;

void sequence_batch_free(sequence_batch *batch);

/* Where the part's first base lies in its record. */
static inline uint64_t part_position(const sequence_batch *batch, const record_part *part)
{
    return part == batch->parts ? batch->position : 0;
}

/* Whether the bases [start, end) of the batch, which do not start before the part, are a hit of
 * its own. No hit is longer than its record. */
static inline bool part_owns(const sequence_batch *batch, const record_part *part, size_t start,
                             size_t end)
{
    if (end <= part->owned)
        return true;
    size_t before_origin = part->circular ? part->owned : part->end;
    return start < part->owned && end <= part->end &&
           end - start <= part_position(batch, part) + (before_origin - part->begin);
}

/* A record's name is its header up to the first blank. */
size_t name_length(const uint8_t *header, size_t length);

/* For a part that owns some start. */
bool part_is_rna(const sequence_batch *batch, const record_part *part);

#endif
