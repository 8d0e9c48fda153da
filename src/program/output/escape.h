/* Users' bytes as text that stays text. A control is a byte below 0x20, DEL, or U+0080 to U+009F;
 * a stray byte is one that is no part of a UTF-8 letter. */
#ifndef OUTPUT_ESCAPE_H
#define OUTPUT_ESCAPE_H

#include "output/buffer.h"

/* For a field of a tab-separated table, or a terminal. Tab, CR, LF and backslash become \t \r \n
 * and \\. Other controls, and the stray bytes that are controls in 8-bit codes, become \xNN. */
void escape_field(buffer *out, const void *bytes, size_t length);

/* A JSON string, with its quotes. Controls are escaped; a stray byte becomes the text \xNN. */
void escape_json(buffer *out, const void *bytes, size_t length);

/* A CSV cell, with its quotes. One that a spreadsheet would take for a formula gets a ' in front.
 * Tab, CR and LF stay; other controls and stray bytes become the text \xNN. */
void escape_csv(buffer *out, const void *bytes, size_t length);

/* For messages: controls and stray bytes become \t, \r, \n or \xNN. Allocates nothing: writes as
 * many whole letters as fit in `room`, with a NUL, and returns how many of the bytes it used. */
size_t escape_message(char *text, size_t room, const void *bytes, size_t length);

#endif
