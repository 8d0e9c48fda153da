/* Turns offsets in the UTF-8 of a str into offsets in its letters. It keeps the part of the text in
 * which matches may still lie, and a cursor there, so each byte is counted about once. Bytes that
 * it is not shown are ASCII. It needs no GIL. Start from {0}, and free `window` at the end. */
#ifndef PYTHON_RULER_H
#define PYTHON_RULER_H

#include "output/buffer.h"

typedef struct {
    buffer window;
    uint64_t start;         /* the window's offset in the text */
    size_t cursor;          /* in the window */
    uint64_t continuations; /* bytes before the cursor that do not begin a letter */
} ruler;

/* Begins the next text. */
static inline void ruler_restart(ruler *self)
{
    self->start = self->continuations = self->cursor = self->window.length = 0;
}

/* Shows it the bytes at `offset`, which follow all that it has seen. Nothing before `settled` will
 * be asked for any more. Returns false for lack of memory. */
bool ruler_extend(ruler *self, uint64_t settled, uint64_t offset, const char *bytes, size_t length);

/* How many letters begin before the offset. */
uint64_t ruler_measure(ruler *self, uint64_t offset);

#endif
