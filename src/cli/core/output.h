/* Standard output. Nothing else in the program writes to it. Small writes are gathered and large
 * ones go straight out; short writes, interruptions and a non-blocking pipe are dealt with.
 *
 * A call returns false once output has failed: the caller should stop. The cause has then been
 * reported, once, unless it is a closed pipe, and main sets the exit status. Any thread may call.
 */
#ifndef CLI_CORE_OUTPUT_H
#define CLI_CORE_OUTPUT_H

#include "cli/core/buffer.h"

bool output_write(const void *bytes, size_t length);

/* Writes the buffer's bytes and empties it, keeping its room. A buffer that ran out of memory is a
 * failure of output. */
bool output_buffer(buffer *out);

/* Sends what has been gathered. Call it before waiting for input, and for --line-buffered. */
bool output_flush(void);

bool output_is_terminal(void);

/* In columns; 80 for what is not a terminal. */
size_t terminal_width(int descriptor);

/* For main: flushes and closes, and gives the exit status of a command that returned `status`. */
int output_close(int status);

/* Writes all of the bytes to any descriptor. On failure errno has the cause. */
bool write_fully(int descriptor, const void *bytes, size_t length);

/* The choices of --color, in this order. */
#define COLOR_CHOICES "auto|always|never"
typedef enum { COLOR_AUTO, COLOR_ALWAYS, COLOR_NEVER } color_choice;

/* COLOR_AUTO colours a terminal, unless NO_COLOR is set and not empty, or TERM is "dumb". */
bool color_wanted(color_choice choice, int descriptor);

#define COLOR_BOLD "\33[1m"
#define COLOR_FAINT "\33[2m"
#define COLOR_RED "\33[1;31m"
#define COLOR_GREEN "\33[32m"
#define COLOR_YELLOW "\33[1;33m"
#define COLOR_END "\33[m"

#endif
