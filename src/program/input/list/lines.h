/* The lines of a text in memory, whether they end in LF, CRLF or CR. */
#ifndef INPUT_LIST_LINES_H
#define INPUT_LIST_LINES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A part of a list's text. It does not end in NUL. */
typedef struct {
    char *bytes;
    size_t length;
} list_span;

typedef struct {
    char *at, *end;
    char *line_feed; /* the next as last sought, or `end` */
    uint64_t line;   /* of the line given last, from 1 */
} list_lines;

list_lines list_lines_open(list_span text);

/* Gives the next line, which may be empty, without its line end; false after the last. Byte-order
 * marks at its start, as joining files leaves them, are dropped. */
bool list_lines_next(list_lines *lines, list_span *line);

/* The length of the byte-order marks at the start. */
size_t list_marks(list_span text);

/* The number, from 1, of the line that holds `place`. */
uint64_t list_line_of(list_span text, const char *place);

/* Without the blanks at both ends: ASCII's, and Unicode's no-break and zero-width spaces. */
list_span list_trim(list_span text);

#endif
