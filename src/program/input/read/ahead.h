/* The input of a decompressor, and the search for pieces in the part that it has not reached.
 *
 * Looking ahead never waits for a pipe and never fails: trouble is met again, and told of, when the
 * decompressor gets there. With one thread there is no looking ahead. */
#ifndef INPUT_READ_AHEAD_H
#define INPUT_READ_AHEAD_H

#include "input/read/stage.h"

typedef struct {
    stage *below;
    stage_input input;
    uint64_t offset;     /* of input.bytes[0] */
    uint64_t frontier;   /* where the next piece would start */
    const codec *sought; /* whose pieces may lie there; NULL if none do */
    piece_queue *pieces;
} packed_input;

/* Returns false for lack of memory. */
bool ahead_open(packed_input *self, stage *below);
void ahead_close(packed_input *self);

/* Where the bytes end that the decompressor is to be shown next. */
uint8_t *ahead_shown_end(const packed_input *self);

/* As stage_refill, for when all but a few bytes are used. */
ssize_t ahead_refill(packed_input *self);

/* For when the decompressor stands where a piece of its codec could start. If a helper has
 * decompressed one from there, this passes over its bytes and gives it. */
piece *ahead_take(packed_input *self, const codec *reads, const void *state);
void ahead_release(packed_input *self, piece *taken);

/* Keeps the helpers supplied. Call it often. */
void ahead_find_pieces(packed_input *self, const codec *reads, const void *state);

#endif
