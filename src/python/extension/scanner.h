/* A stream of the library, which gathers its matches with offsets as Python counts them. It belongs
 * to one call at a time, and needs no GIL. */
#ifndef PYTHON_SCANNER_H
#define PYTHON_SCANNER_H

#include "text.h" /* and so Python.h, which must come first */

#include "ruler.h"

typedef struct {
    trawl_stream *stream;
    trawl_mode mode;
    bool first_only; /* stop at the first match */
    uint64_t fed;    /* the bytes of this text so far */
    ruler letters;
    buffer found; /* of trawl_match, until the caller empties it */
} scanner;

/* NULL for lack of memory. */
scanner *scanner_new(const trawl_dict *dict, trawl_mode mode);

/* NULL is allowed. */
void scanner_free(scanner *self);

/* A piece_fn. The last piece, or a stop, ends the text. After a failure it can only be freed. */
trawl_status scanner_take(void *context, text_piece piece);

static inline size_t found_count(const scanner *self)
{
    return self->found.length / sizeof(trawl_match);
}

static inline trawl_match found_match(const scanner *self, size_t index)
{
    return ((const trawl_match *)self->found.bytes)[index];
}

/* Empties `found`, and gives its memory back if that is much. */
void scanner_forget(scanner *self);

#endif
