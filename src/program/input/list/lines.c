#include "input/list/lines.h"

#include <string.h>

static char *seek(char *from, char *end, char byte)
{
    char *found = from < end ? memchr(from, byte, (size_t)(end - from)) : NULL;
    return found ? found : end;
}

list_lines list_lines_open(list_span text)
{
    char *end = text.bytes + text.length;
    return (list_lines){text.bytes, end, seek(text.bytes, end, '\n'), 0};
}

size_t list_marks(list_span text)
{
    size_t length = 0;
    while (text.length - length >= 3 && memcmp(text.bytes + length, "\xef\xbb\xbf", 3) == 0)
        length += 3;
    return length;
}

/* A line feed is sought only once the last is passed, so a text that has none stays linear. */
bool list_lines_next(list_lines *lines, list_span *line)
{
    char *at = lines->at, *end = lines->end;
    if (at == end)
        return false;
    if (lines->line_feed < at)
        lines->line_feed = seek(at, end, '\n');
    char *stop = seek(at, lines->line_feed, '\r');
    size_t length = (size_t)(stop - at), marks = list_marks((list_span){at, length});
    *line = (list_span){at + marks, length - marks};
    if (end - stop >= 2 && stop[0] == '\r' && stop[1] == '\n')
        stop++;
    lines->at = stop == end ? end : stop + 1;
    lines->line++;
    return true;
}

uint64_t list_line_of(list_span text, const char *place)
{
    list_lines lines = list_lines_open(text);
    list_span line;
    while (lines.at <= place && list_lines_next(&lines, &line))
        continue;
    return lines.line;
}

/* Whether the bytes are one blank. */
static bool is_blank(const char *text, size_t length)
{
    const unsigned char *bytes = (const unsigned char *)text;
    if (length == 1)
        return bytes[0] == ' ' || (bytes[0] >= '\t' && bytes[0] <= '\r');
    if (length == 2)
        return bytes[0] == 0xc2 && bytes[1] == 0xa0;
    switch (bytes[0] << 16 | bytes[1] << 8 | bytes[2]) {
    case 0xe2808e: /* the marks of direction, which come along when text is copied */
    case 0xe2808f:
    case 0xe280af: /* narrow no-break space */
    case 0xe281a0: /* word joiner */
    case 0xe38080: /* ideographic space */
    case 0xefbbbf: /* zero-width no-break space */
        return true;
    default: /* U+2000 to U+200B: the spaces of typesetting, down to the zero-width one */
        return bytes[0] == 0xe2 && bytes[1] == 0x80 && bytes[2] >= 0x80 && bytes[2] <= 0x8b;
    }
}

/* The length of the blank at one end, or 0. */
static inline size_t blank_at(list_span text, bool at_end)
{
    enum { LONGEST_BLANK = 3 };
    if (text.length == 0 || (signed char)text.bytes[at_end ? text.length - 1 : 0] > ' ')
        return 0;
    for (size_t length = 1; length <= LONGEST_BLANK && length <= text.length; length++) {
        if (is_blank(at_end ? text.bytes + text.length - length : text.bytes, length))
            return length;
    }
    return 0;
}

list_span list_trim(list_span text)
{
    for (size_t length; (length = blank_at(text, false)) > 0; text.length -= length)
        text.bytes += length;
    for (size_t length; (length = blank_at(text, true)) > 0;)
        text.length -= length;
    return text;
}
