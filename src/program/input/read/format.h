/* What the first bytes of an input say about it. */
#ifndef INPUT_READ_FORMAT_H
#define INPUT_READ_FORMAT_H

#include "input/read/codec.h"
#include "input/read/error.h"
#include "input/read/wide.h"

enum { FORMAT_LONGEST_MAGIC = 13 };

typedef enum {
    FORMAT_UNDECIDED, /* only more bytes can tell */
    FORMAT_BYTES,
    FORMAT_MARKED, /* text with a byte-order mark; the name is its encoding */
    FORMAT_PACKED  /* compressed */
} format_kind;

typedef struct {
    format_kind kind;
    const char *name;
    const char *magic; /* in which '?' stands for any byte */
    size_t length;
    const codec *reads;   /* NULL if this build cannot read it */
    const char *unpacker; /* a command that can */
} input_format;

/* `whole` says that no more bytes will come. No magic has a line feed in it, so that a line of
 * text is never left undecided. */
const input_format *format_detect(const uint8_t *head, size_t length, bool whole);

/* Whether this build has a codec for a packed format, and the head is more than a chance match. */
bool format_is_readable(const input_format *format, const uint8_t *head, size_t length);

/* Says that a packed format cannot be read, and what to do instead. Returns false. */
bool format_refuse(const input_format *format, const char *name, input_error *error);

/* UTF-16 or UTF-32 in one byte order, if the bytes look like that, or else NULL. It
 * knows the alphabets below U+0900: Latin, Greek, Cyrillic, Hebrew and Arabic among them. */
const wide_encoding *format_guess_wide(const uint8_t *head, size_t length);

#endif
