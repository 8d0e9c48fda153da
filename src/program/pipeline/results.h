/* A worker's results, on their way to the pipeline. They are gathered in a buffer that stays small
 * enough for the cache, however much a chunk gives. */
#ifndef PIPELINE_RESULTS_H
#define PIPELINE_RESULTS_H

#include "output/buffer.h"
#include "pipeline/pipeline.h"

enum { RESULTS_BATCH = 64 * 1024 };

/* Start from {0}, and free `out` at the end. */
typedef struct {
    buffer out;
    chunk *text;
    bool wanted; /* once it is false, there is no use in going on with the chunk */
} results;

static inline void results_begin(results *batch, chunk *text)
{
    batch->text = text;
    batch->wanted = true;
}

/* Sends what has been gathered, and returns `wanted`. A chunk must end with this. */
bool results_send(results *batch);

static inline bool results_send_if_full(results *batch)
{
    return batch->out.length < RESULTS_BATCH && !batch->out.failed ? batch->wanted
                                                                   : results_send(batch);
}

/* Adds any amount of text. */
void results_add(results *batch, const uint8_t *text, size_t length);

/* Sends what has been gathered, and then fails the input: for lack of memory if `error` is NULL. */
void results_fail(results *batch, const input_error *error);

/* Where the input's byte at `offset` is in memory. It must be in the chunk or its overlap. */
static inline const uint8_t *chunk_at(const chunk *text, uint64_t offset)
{
    return text->text + (int64_t)(offset - text->offset);
}

#endif
