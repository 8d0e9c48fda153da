/* Messages on standard error. Each is one line, "trawl: PLACE: CAUSE; WAY OUT", written at once,
 * after any results that were waiting. Control bytes and bytes that are not UTF-8 are shown as
 * \xNN, so users' text and file names can be passed as they are. Any thread may call these, and
 * they work when no memory is left. */
#ifndef OUTPUT_MESSAGE_H
#define OUTPUT_MESSAGE_H

#include <stdbool.h>
#include <stddef.h>

/* Returns false, so that a function can end with `return report_error(...)`. */
bool report_error(const char *format, ...) __attribute__((format(printf, 1, 2)));
bool report_no_memory(void);
void report_warning(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* The start of any bytes, NUL included, fit for a message's %s: excerpt_of(bytes, length).text */
typedef struct {
    char text[96];
} excerpt;

excerpt excerpt_of(const void *bytes, size_t length);

#endif
