/* Finding and counting lines in a text. */
#ifndef PIPELINE_LINES_H
#define PIPELINE_LINES_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "system/libc.h"

/* How often `line_end` occurs. It is vectorised, and also quick for a few bytes. */
size_t count_line_ends(const uint8_t *text, size_t length, uint8_t line_end);

/* Where the line that holds `at` starts, which is not before `from`. */
static inline const uint8_t *line_start(const uint8_t *from, const uint8_t *at, uint8_t line_end)
{
    const uint8_t *found = memrchr(from, line_end, (size_t)(at - from));
    return found ? found + 1 : from;
}

/* Where the line after the one that holds `at` starts, or `end`. */
static inline const uint8_t *next_line(const uint8_t *at, const uint8_t *end, uint8_t line_end)
{
    const uint8_t *found = memchr(at, line_end, (size_t)(end - at));
    return found ? found + 1 : end;
}

#endif
