/* The progress bar. It appears once work has gone on for a second, if standard error is a terminal
 * and results are not going to one, and it gives way to messages. Otherwise these calls cost
 * almost nothing. */
#ifndef OUTPUT_PROGRESS_H
#define OUTPUT_PROGRESS_H

#include <stdint.h>

/* `total` is the bytes to come, or 0 if that is not known: then only bytes and speed are shown. */
void progress_begin(uint64_t total);

/* Counts more bytes as done. Any thread may call it, for each chunk or so. */
void progress_advance(uint64_t bytes);

/* Erases the bar. It may be called with none begun. */
void progress_end(void);

/* For messages: erases the bar, and keeps it and other messages off until progress_resume. */
void progress_pause(void);
void progress_resume(void);

#endif
