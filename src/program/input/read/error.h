/* How input/ reports trouble. It never prints: it hands the caller a message to show. */
#ifndef INPUT_READ_ERROR_H
#define INPUT_READ_ERROR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { INPUT_ERROR_SIZE = 1024 };

typedef struct {
    /* "place: cause" or "place:line: cause", with no program name and no line end. It may hold any
     * of the user's bytes but NUL, so whoever prints it escapes it. A very long place loses its
     * beginning, so that the cause always fits. */
    char text[INPUT_ERROR_SIZE];
    int number; /* the errno behind it, or 0 if the content is at fault */
} input_error;

/* These fill in `error` and return false. `place` may be NULL, and `line` 0, for none. */
bool input_fail(input_error *error, const char *place, uint64_t line, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
bool input_fail_system(input_error *error, const char *place, int number);
bool input_fail_memory(input_error *error, const char *place);

/* Adds to the end of the message, as in ", after 12 lines". */
void input_error_append(input_error *error, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Takes a warning, in the form of an error's text. It is valid until the function returns. */
typedef void input_warn_fn(void *context, const char *text);

#endif
