/* Printing lines as grep does: with their names, numbers and offsets, and with their matches in
 * colour or, for -o, alone. A passage is any number of whole lines, and may come in parts. */
#ifndef COMMANDS_GREP_PRINT_H
#define COMMANDS_GREP_PRINT_H

#include "commands/grep/grep.h"
#include "pipeline/backlog.h"
#include "pipeline/results.h"

/* Each is the byte that follows such a line's name and number. */
typedef enum { LINE_SELECTED = ':', LINE_CONTEXT = '-' } line_kind;

typedef struct {
    const grep_job *job;
    trawl_stream *stream; /* NULL if matches are never looked for */
    results out;
    const char *name; /* NULL if lines have none */
    size_t name_length;
    size_t number_width; /* what -T pads numbers to, or 0 */
    uint8_t *reread;     /* room for reading a backlog */

    size_t counted;        /* how far the chunk's lines have been counted */
    uint64_t counted_line; /* the number of the line that starts there */

    /* The passage. */
    line_kind kind;
    const color *match_color; /* NULL if its matches are not looked for */
    chunk part;
    bool begun, starts_again;  /* of its scan */
    uint64_t base, done, line; /* `done` is how far it is printed, and `line` is the line there */
    bool mid_line;
    uint64_t matches;
} printer;

/* The printer must not move. After a failure, for lack of memory, it is still to be closed. */
bool printer_open(printer *self, const grep_job *job);
void printer_close(printer *self);

/* Send `out` when the chunk is done. */
void printer_begin_chunk(printer *self, chunk *text);

/* Whether lines of the kind can give any output; under -o only those that match do. */
bool prints_kind(const grep_job *job, line_kind kind);

/* Prints the chunk's bytes [begin, end), which are whole lines after any printed before. */
void print_lines(printer *self, size_t begin, size_t end, line_kind kind);

/* Prints the backlog from `begin` to `end`: whole lines, of which the first is number `line`. */
void print_held_lines(printer *self, const backlog *held, uint64_t begin, uint64_t end,
                      uint64_t line, line_kind kind);

/* Prints the long line that starts at `begin`, and so reads it to its end. All of the line that
 * comes before the chunk's present part must be in `held`. */
void print_long_line(printer *self, const backlog *held, uint64_t begin, line_kind kind);

/* The name that an input is shown by, and whether its lines and count have it before them. */
const char *input_label(const grep_job *job, const pipeline_input *input);
bool shows_name(const grep_job *job, const pipeline_input *input);

/* Adds a name and what follows it, which is a NUL instead under -Z. */
void add_name(buffer *out, const grep_job *job, const char *name, size_t length, char separator);
void add_group_separator(buffer *out, const grep_job *job);

#endif
