#include "output/message.h"

#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

#include "output/escape.h"
#include "output/output.h"
#include "output/progress.h"

enum {
    MESSAGE_ROOM = 8192, /* the longest path, and its cause */
    ESCAPE_GROWTH = 4
};

static const char cut_mark[] = "...";

__attribute__((format(printf, 3, 0))) static void report(const char *color, const char *kind,
                                                         const char *format, va_list values)
{
    char text[MESSAGE_ROOM], line[ESCAPE_GROWTH * MESSAGE_ROOM + 64];
    if (vsnprintf(text, sizeof text, format, values) >= MESSAGE_ROOM)
        memcpy(text + sizeof text - sizeof cut_mark, cut_mark, sizeof cut_mark);
    bool colored = color_wanted(COLOR_AUTO, STDERR_FILENO);
    size_t length = (size_t)snprintf(line, sizeof line, "%strawl:%s%s ", colored ? color : "", kind,
                                     colored ? COLOR_END : "");
    escape_message(line + length, sizeof line - length, text, strlen(text));
    length += strlen(line + length);
    line[length++] = '\n';

    output_flush();
    progress_pause();
    write_fully(STDERR_FILENO, line, length);
    progress_resume();
}

bool report_error(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    report(COLOR_RED, "", format, values);
    va_end(values);
    return false;
}

bool report_no_memory(void)
{
    return report_error("out of memory");
}

void report_warning(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    report(COLOR_YELLOW, " warning:", format, values);
    va_end(values);
}

excerpt excerpt_of(const void *bytes, size_t length)
{
    excerpt start;
    if (escape_message(start.text, sizeof start.text - strlen(cut_mark), bytes, length) < length)
        memcpy(start.text + strlen(start.text), cut_mark, sizeof cut_mark);
    return start;
}
