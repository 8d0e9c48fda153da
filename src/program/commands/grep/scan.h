/* All that grep does with one chunk. Chunks are independent unless -m or context ties them
 * together, and even then each finds its lines before it waits for its turn. */
#ifndef COMMANDS_GREP_SCAN_H
#define COMMANDS_GREP_SCAN_H

#include <stdatomic.h>

#include "commands/grep/binary.h"
#include "commands/grep/context.h"

/* The state of an input. */
typedef struct {
    /* Lines so far. It is exact for -c and -m, and otherwise tells only whether there are any. */
    _Atomic uint64_t selected;
    uint64_t selected_to; /* for -m: where the last of them ends */
    surroundings around;
    binary_judge judge;
    atomic_bool matched_unseen; /* it is binary, and has a selected line that was not printed */
    bool has_group;             /* its output has begun */
} grep_input;

/* These are for a pipeline_job whose context is a grep_job. */
void *grep_open_worker(void *job);
void grep_close_worker(void *job, void *worker);
void grep_preview(pipeline_input *input, const uint8_t *text, size_t length);
void grep_scan(void *worker, chunk *text);
void grep_release(void *job, pipeline_input *input);

#endif
