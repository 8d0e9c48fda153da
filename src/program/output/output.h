/* Standard output. Nothing else in the program writes to it. Small writes are gathered and large
 * ones go straight out; short writes, interruptions and a non-blocking pipe are dealt with.
 *
 * A call returns false once output has failed: the caller should stop. main reports the cause,
 * and sets the exit status. Any thread may call. */
#ifndef OUTPUT_OUTPUT_H
#define OUTPUT_OUTPUT_H

#include "output/buffer.h"
#include "output/descriptor.h"

bool output_write(const void *bytes, size_t length);

/* Writes the buffer's bytes and empties it, keeping its room. A buffer that ran out of memory is a
 * failure of output. */
bool output_buffer(buffer *out);

/* Sends what has been gathered. Call it before waiting for input, and for --line-buffered. */
bool output_flush(void);

bool output_is_terminal(void);

/* Has `check` called before any bytes are sent, so that it can end the program instead. NULL stops
 * that. Call it while no other thread writes. */
void output_check_with(void (*check)(void));

/* Flushes and closes. Gives the errno of the first failure of output, or 0. */
int output_close(void);

#endif
