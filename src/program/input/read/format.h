/* What the first bytes of an input say about it. */
#ifndef INPUT_READ_FORMAT_H
#define INPUT_READ_FORMAT_H

#include "input/read/codec.h"
#include "input/read/error.h"
#include "input/read/headers.h"
#include "input/read/wide.h"

typedef enum {
    FORMAT_UNDECIDED, /* only more bytes can tell */
    FORMAT_BYTES,
    FORMAT_VEILED, /* searched as bytes, which do not show all of its text */
    FORMAT_MARKED, /* text with a byte-order mark; the name is its encoding */
    FORMAT_PACKED, /* a compressed stream */
    FORMAT_ARCHIVE
} format_kind;

/* The formats that have ways of their own. */
typedef enum {
    FAMILY_OTHER,
    FAMILY_BGZF, /* a member that is not the empty one at the end */
    FAMILY_TAR,
    FAMILY_CPIO,
    FAMILY_ZIP,
    FAMILY_7Z,
    FAMILY_RAR4,
    FAMILY_RAR5
} format_family;

typedef struct {
    format_kind kind;
    const char *name;
    const char *magic; /* in which '?' stands for any byte but a line feed */
    size_t length;
    const char *unpacker; /* a command that gives its text */
    const codec *reads;   /* NULL if this build has no codec for it */
    const char *support;  /* or else libarchive's function that adds it to a handle, or NULL */
    header_test *test;    /* or NULL */
    bool weak;            /* the magic counts only if the test is passed */
    format_family family;
    const char *veil; /* what hides its text */
} input_format;

/* `whole` says that no more bytes will come. LONGEST_HEADER bytes always decide, and so does a line
 * of text. A tar is seen only in that many, but is not waited for. */
const input_format *format_detect(const uint8_t *head, size_t length, bool whole);

/* Whether the head is more than a chance match of the format's magic. */
bool format_is_sound(const input_format *format, const uint8_t *head, size_t length);

/* Whether its bytes cannot serve as its text: it is compressed, or any archive but a tar. */
bool format_is_opaque(const input_format *format);

/* What the end of a file says, when its first bytes say nothing: a zip, the last part of one that
 * is split, or bytes. */
const input_format *format_of_zip_end(zip_end end);

/* Whether a compressed stream or archive can be read here. If not, the error says what to do. */
bool format_is_readable(const input_format *format, const char *name, input_error *error);

/* "stream" or "archive". */
const char *format_noun(const input_format *format);

/* Says that what follows the end of a stream or archive cannot be read there. Returns false. */
bool format_refuse_rest(const input_format *ended, const input_format *rest, const char *name,
                        input_error *error);

/* UTF-16 or UTF-32 in one byte order, if the bytes look like that, or else NULL. It
 * knows the alphabets below U+0900: Latin, Greek, Cyrillic, Hebrew and Arabic among them. */
const wide_encoding *format_guess_wide(const uint8_t *head, size_t length);

#endif
