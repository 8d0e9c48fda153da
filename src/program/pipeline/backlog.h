/* Text that has gone by but may yet have to be printed: the start of a long line, or the lines
 * before a match. Of a plain file nothing is kept, since it can be read again. Other text is kept
 * in memory while there is little of it, and then in a nameless file in $TMPDIR or /tmp. */
#ifndef PIPELINE_BACKLOG_H
#define PIPELINE_BACKLOG_H

#include "pipeline/pipeline.h"

/* In chunk sizes, which makes 2 MiB and 1 GiB. */
enum { BACKLOG_MEMORY_CHUNKS = 8, BACKLOG_LIMIT_CHUNKS = 4096 };

/* The input's bytes [begin, end). Start from {0}. */
typedef struct {
    uint64_t begin, end;
    uint64_t latest; /* where the text starts that was added last, with all its parts */
    uint64_t lost;   /* the bytes before this offset could not be kept */
    int cause;       /* the errno behind that, or 0 for the limit */
    uint8_t *bytes;  /* a ring */
    size_t size;     /* of that ring */
    bool spilled;    /* the bytes are in `file` instead, a ring of the limit's size */
    int file;
    uint64_t origin; /* the offset of the byte that went to the start of the ring */
} backlog;

/* Adds text that starts at `offset`, which is `end` unless the backlog is empty. `continues` says
 * that it is a further part of the line added last. It cannot fail: what cannot be kept, which is
 * the oldest text first, is a failure only if it is asked for. */
void backlog_add(backlog *held, const pipeline_input *input, uint64_t offset, const uint8_t *text,
                 size_t length, bool continues);

/* Lets go of the bytes before `offset`. */
void backlog_drop(backlog *held, uint64_t offset);

/* Copies out bytes that lie within the backlog. */
bool backlog_read(const backlog *held, const pipeline_input *input, uint64_t offset, uint8_t *bytes,
                  size_t length, input_error *error);

void backlog_free(backlog *held);

#endif
