/* Where results go: standard output or a file, plain or in gzip. Each piece is packed as a gzip
 * member of its own, so that workers can pack side by side. */
#ifndef COMMANDS_DNA_SINK_H
#define COMMANDS_DNA_SINK_H

#include "commands/dna/settings.h"

typedef struct {
    const char *path; /* NULL for standard output */
    int descriptor;
    bool gzip;
    int failure; /* an errno */
} result_sink;

/* Opens the settings' outputs, of which the first takes the place of standard output. If there is
 * no second, its descriptor is -1. Reports a failure, which an output that is also an input is. */
bool sinks_open(const dna_settings *settings, result_sink sinks[2]);

/* Reports a failure to write, then or earlier. */
bool sinks_close(result_sink sinks[2]);

/* Replaces the bytes with what the sink is to be given, or sets `failed`. Any thread may call. */
void sink_pack(const result_sink *sink, buffer *bytes);

/* Writes packed bytes, in the order of `text`. For the second sink that chunk must have its last
 * turn. `text` is NULL before and after the run. False if no more is wanted. */
bool sink_write(result_sink *sink, chunk *text, const void *bytes, size_t length);

/* Packs, writes and empties the buffer. One that has failed is a failure of output. */
bool sink_send(result_sink *sink, chunk *text, buffer *bytes);

#endif
