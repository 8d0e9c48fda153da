/* A reader is a stack of stages: the source, then any decompressors, then perhaps the watch on a
 * tar, and a decoder. */
#ifndef INPUT_READ_STAGE_H
#define INPUT_READ_STAGE_H

#include "input/read/headers.h"
#include "input/read/pieces.h"
#include "input/read/reader.h"

enum { STAGE_HEAD_SIZE = 2 * LONGEST_HEADER };

/* What the stages of one reader share. */
typedef struct {
    const char *name;
    int live; /* the descriptor beneath all, if a read of it can wait; or else -1 */
    _Atomic uint64_t *consumed; /* bytes taken from that */
    bool wait;                  /* whether the present read may wait for the source */
    input_error failure;        /* why a stage gave READER_FAILED */
    input_error warning;        /* its text is empty if there is none */
    unsigned threads;           /* that may decompress, the reading one included */
    /* Work for the others. The first stage to find any makes it, and it lasts as long as that. */
    piece_queue *_Atomic pieces;
} stage_context;

typedef struct stage stage;

/* As reader_read, with room for at least STAGE_HEAD_SIZE / 2 bytes. It is not called again after
 * the end or a failure. */
typedef ssize_t stage_produce_fn(stage *self, uint8_t *out, size_t capacity);

/* The first member of each stage's own structure. */
struct stage {
    stage_produce_fn *produce;
    void (*release)(stage *self);
    void (*skip)(stage *self, uint64_t length); /* optional: passes over the next bytes, at once */
    stage *below;
    stage_context *context;
    bool ended, failed;
    size_t head_at, head_end; /* bytes that were produced and are not yet read */
    uint8_t head[STAGE_HEAD_SIZE];
};

static inline stage stage_above(stage *below, stage_produce_fn *produce, void release(stage *))
{
    return (stage){
        .produce = produce, .release = release, .below = below, .context = below->context};
}

/* As reader_read, for any capacity above 0. */
ssize_t stage_read(stage *self, uint8_t *out, size_t capacity);

/* Adds to the head, which must be under half full, and gives what `produce` gave. */
ssize_t stage_look_ahead(stage *self);

/* The bytes that a stage has taken from the one below and not yet used. */
typedef struct {
    uint8_t *bytes;
    size_t at, end, capacity;
} stage_input;

/* Reads more after the unused bytes, which must not fill the buffer. Gives what the read gave. */
ssize_t stage_refill(stage *self, stage_input *input);

/* Whether the source has something to give at once, even the end or an error. */
bool stage_source_is_ready(const stage_context *context, bool wait);

/* Adds to the input's warning. */
void stage_warn(stage_context *context, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Records the failure, and gives READER_FAILED. */
ssize_t stage_fail_memory(stage *self);

#endif
