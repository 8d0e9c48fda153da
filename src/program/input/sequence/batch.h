/* The records of one chunk, ready to be searched apart from all other chunks.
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
    /* Places in the batch's bases. The part owns the hits that start in [begin, owned), less the
     * batch's `context`, and stop by `end`. When a circular record's bases are over, its first ones
     * come again from `owned`. */
    size_t begin, owned, end;
    const uint8_t *header; /* after the '>' or '@'; it may be cut off at its first blank */
    size_t header_length;
    size_t text_begin, text_end; /* the part as it stands in the chunk */
    bool complete;               /* the record's bases end at `owned` */
    bool circular;               /* the first bases have come again */
} record_part;

/* Start from {0}, and use it for chunk after chunk. It points into the chunk's text. */
typedef struct {
    byte_run bases;
    record_part *parts;
    size_t count, capacity;
    uint64_t first_record; /* the number of the first part's record in its input, from 1 */
    size_t text_used;      /* of the chunk: all of it, unless the parser had a last record */
    bool unfinished;       /* the last part's record goes on in a later chunk, or is broken */

    /* Of the first part. */
    bool continued;    /* its record began in an earlier chunk */
    bool rna;          /* if `position` is above 0 */
    uint64_t position; /* of its first base in the record */
    size_t context;    /* so many of its bases are there again only for what starts after them */
    byte_run name;
} sequence_batch;

void sequence_batch_free(sequence_batch *batch);

/* Where the part's first base lies in its record. */
static inline uint64_t part_position(const sequence_batch *batch, const record_part *part)
{
    return part == batch->parts ? batch->position : 0;
}

/* Whether the part has a hit that starts at `start`, which is not before the part, and needs
 * `before` bases before that and the bases up to `end`. No hit needs more than its record has. */
static inline bool part_owns(const sequence_batch *batch, const record_part *part, size_t before,
                             size_t start, size_t end)
{
    size_t context = part == batch->parts ? batch->context : 0;
    if (start < part->begin + (before > context ? before : context) || end > part->end)
        return false;
    if (!part->circular)
        return start < part->owned;
    return start - before < part->owned &&
           end - start + before <= part_position(batch, part) + (part->owned - part->begin);
}

/* Where a base that the part owns lies in its record. */
static inline uint64_t position_in_record(const sequence_batch *batch, const record_part *part,
                                          size_t at)
{
    return at < part->owned ? part_position(batch, part) + (at - part->begin) : at - part->owned;
}

/* A record's name is its header up to the first blank. */
size_t name_length(const uint8_t *header, size_t length);

/* For a part that owns some start. */
bool part_is_rna(const sequence_batch *batch, const record_part *part);

#endif
