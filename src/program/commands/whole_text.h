/* A whole input in memory, for the commands that go over their text many times. */
#ifndef COMMANDS_WHOLE_TEXT_H
#define COMMANDS_WHOLE_TEXT_H

#include "output/buffer.h"

typedef struct {
    const char *path; /* or "-" */
    bool raw;         /* nothing is decompressed or decoded */
    size_t limit;
    bool takes_part; /* a longer text is cut at the limit, with a warning, instead of refused */
} load_request;

/* Fills an empty buffer, which the caller frees either way. Reports a failure. */
bool load_text(const load_request *request, buffer *text);

#endif
