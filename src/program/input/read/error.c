#include "input/read/error.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_PLACE = INPUT_ERROR_SIZE / 2 };

static void append_list(input_error *error, const char *format, va_list arguments)
{
    size_t used = strlen(error->text);
    vsnprintf(error->text + used, sizeof error->text - used, format, arguments);
}

void input_error_append(input_error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    append_list(error, format, arguments);
    va_end(arguments);
}

static void append_place(input_error *error, const char *place, uint64_t line)
{
    size_t length = strlen(place);
    if (length > LONGEST_PLACE)
        input_error_append(error, "...%s", place + length - LONGEST_PLACE);
    else
        input_error_append(error, "%s", place);
    if (line > 0)
        input_error_append(error, ":%" PRIu64, line);
    input_error_append(error, ": ");
}

bool input_fail(input_error *error, const char *place, uint64_t line, const char *format, ...)
{
    error->text[0] = '\0';
    error->number = 0;
    if (place)
        append_place(error, place, line);
    va_list arguments;
    va_start(arguments, format);
    append_list(error, format, arguments);
    va_end(arguments);
    return false;
}

bool input_fail_system(input_error *error, const char *place, int number)
{
    input_fail(error, place, 0, "%s", number == ENOMEM ? "out of memory" : strerror(number));
    error->number = number;
    return false;
}

bool input_fail_memory(input_error *error, const char *place)
{
    return input_fail_system(error, place, ENOMEM);
}
