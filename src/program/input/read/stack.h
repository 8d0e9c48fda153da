/* Which stages an input needs. Each is chosen by the first bytes that the one below it gives, until
 * those are the text, or an archive. */
#ifndef INPUT_READ_STACK_H
#define INPUT_READ_STACK_H

#include "input/read/format.h"
#include "input/read/stage.h"

/* The look at a text's first bytes for lines that end in CR. */
typedef struct {
    size_t seen, returns;
    bool after_feed, settled;
} line_end_watch;

typedef struct {
    reader_options options;
    stage *bottom, *top;
    unsigned streams, archives; /* that the text lies within */
    bool complete;
    const input_format *hidden;  /* the bottom's format, if its first bytes do not show it */
    const input_format *archive; /* what the top gives, if that is an archive to open */
    line_end_watch line_ends;
    uint8_t tail[ZIP_END_LENGTH]; /* of the text so far */
} stage_stack;

/* For a file whose first STACK_SAMPLE bytes, or all, can be had without reading them off. If its
 * bytes are its text, this says so, and the stack is complete. */
enum { STACK_SAMPLE = 4096 };
bool stack_is_plain(stage_stack *self, const uint8_t *sample, size_t length);

/* Adds stages until the stack is complete. Gives 1 then, or READER_FAILED or READER_NOT_YET. */
ssize_t stack_build(stage_stack *self);

/* As reader_read. */
ssize_t stack_read(stage_stack *self, uint8_t *out, size_t capacity);

/* Releases all but the bottom. */
void stack_close(stage_stack *self);

#endif
