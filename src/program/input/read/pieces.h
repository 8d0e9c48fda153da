/* A queue of pieces, which any thread may decompress ahead of the one that reads.
 *
 * It is only a short cut. The reader still has the bytes of each piece, and goes through them
 * itself if no helper has begun, or if anything went wrong, even a lack of memory. So the text, and
 * each error and its place, are those of one thread. */
#ifndef INPUT_READ_PIECES_H
#define INPUT_READ_PIECES_H

#include "input/read/codec.h"

typedef struct piece_bytes {
    struct piece_bytes *next_spare;
    size_t capacity;
    uint8_t bytes[];
} piece_bytes;

/* One block, or a run of whole streams. */
typedef struct piece {
    struct piece *next;
    enum { PIECE_WAITING, PIECE_BEGUN, PIECE_DONE, PIECE_FAILED } progress;
    uint64_t offset; /* in the packed input */
    uint64_t cost;
    const codec *reads;
    codec_piece size; /* exact once it is done */
    piece_bytes *packed, *plain;
} piece;

typedef struct piece_queue piece_queue;

/* The memory that a piece stands for: its text, its copy, and its share of the reader's buffer. */
static inline uint64_t piece_cost(const codec_piece *size)
{
    return size->plain + 3 * size->packed;
}

/* For any thread. */
bool pieces_are_waiting(const piece_queue *queue);
void pieces_help(piece_queue *queue);

/* All that follows is for the thread that reads. */

piece_queue *pieces_open(void); /* NULL for lack of memory */
void pieces_close(piece_queue *queue);

/* Whether the helpers seen so far have use for another piece. The cost of those that are queued, or
 * taken and not released, goes to `*cost`. */
bool pieces_are_wanted(piece_queue *queue, uint64_t *cost);

/* Copies a piece to the end of the queue, unless memory is short. */
void pieces_add(piece_queue *queue, uint64_t offset, const codec *reads, const codec_piece *size,
                const uint8_t *packed);

/* Drops the pieces before `offset`, and gives the one there if a helper has made its text, or else
 * NULL. While a helper is still at it, this does later pieces, or waits. */
piece *pieces_take(piece_queue *queue, uint64_t offset);
void pieces_release(piece_queue *queue, piece *taken);

#endif
