/* A str or a buffer, as bytes for the library. Buffers and ASCII are read where they lie. Any other
 * str is encoded a piece at a time, so memory stays flat and no copy clings to the string. */
#ifndef PYTHON_TEXT_H
#define PYTHON_TEXT_H

#include "mapping.h"

/* Less than this is scanned sooner than the GIL could be won back. */
enum { LONG_TEXT = 16 * 1024 };

typedef struct {
    const char *bytes;
    size_t length;
    bool encoded; /* from a str beyond ASCII, so that bytes are not letters */
    bool last;
} text_piece;

typedef struct {
    PyObject *str; /* or NULL for a buffer, which `view` keeps from being resized */
    Py_buffer view;
    text_piece piece;

    /* For a str beyond ASCII. Until the piece is encoded, its length counts letters. */
    uint32_t *store;
    bool awaits_encoding;
    Py_ssize_t letters, passed; /* all, and those up to the end of the piece */
} text;

/* Once, when the module is imported. */
bool text_prepare(void);

bool is_ascii(PyObject *str);

/* UTF-8, in which a lone surrogate takes three bytes like its neighbours; and the way back. */
PyObject *encode_str(PyObject *str);
PyObject *decode_str(const char *bytes, size_t length);

/* After a failure there is nothing to close. */
bool text_open(text *source, PyObject *object);
void text_close(text *source);

/* The present piece, which is all of a text shorter than LONG_TEXT. Needs no GIL. */
text_piece *text_ready_piece(text *source);

/* Takes the next part of a text, perhaps without the GIL. */
typedef trawl_status piece_fn(void *context, text_piece piece);

/* Gives `take` all of the text, or until it says TRAWL_STOPPED, which is no failure. On a long text
 * it lets other threads run and signals be handled. `file` is checked whenever Python code may have
 * run, the end included. */
bool text_scan(text *source, const mapping *file, piece_fn *take, void *context);

#endif
