/* The colours of grep's output, as GNU grep has them. */
#ifndef COMMANDS_GREP_COLORS_H
#define COMMANDS_GREP_COLORS_H

#include "output/buffer.h"

/* The parameters of a terminal's "select graphic rendition", such as "01;31"; empty for none. */
typedef struct {
    const char *codes;
    size_t length;
    bool erases; /* each change also erases to the end of the line, for the background's sake */
} color;

/* All zeros is no colour. */
typedef struct {
    color selected_match, context_match, name, line_number, offset, separator;
} palette;

/* GNU's defaults, changed by `settings`, which is NULL or in the form of GREP_COLORS and must
 * outlive the palette. The settings sl, cx and rv, for whole lines, are ignored. */
palette read_palette(const char *settings);

void write_color(buffer *out, const color *shade, size_t length);

static inline void begin_color(buffer *out, const color *shade)
{
    if (shade->length > 0)
        write_color(out, shade, shade->length);
}

static inline void end_color(buffer *out, const color *shade)
{
    if (shade->length > 0)
        write_color(out, shade, 0);
}

static inline void add_colored(buffer *out, const color *shade, const void *bytes, size_t length)
{
    begin_color(out, shade);
    buffer_add(out, bytes, length);
    end_color(out, shade);
}

#endif
