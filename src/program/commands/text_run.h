/* What the commands that scan text share: their options for files, their patterns, and the scan of
 * a chunk. */
#ifndef COMMANDS_TEXT_RUN_H
#define COMMANDS_TEXT_RUN_H

#include <trawl/stream.h>

#include "commands/file_options.h"
#include "patterns/patterns.h"
#include "pipeline/delivery.h"

/* --lines-before and --tally-lines, for the commands that number lines. */
extern const option_group shard_line_options;

/* It comes first in a command's own structure, which is the job's context. */
typedef struct {
    delivery to;
    pipeline_options pipeline;
    pattern_set patterns;
    bool has_patterns;
    bool sharded;
    bool only_tally; /* --tally-lines: there is no dictionary, and only text_run_tally to do */
    uint8_t line_end;
    bool skips_mark;  /* a UTF-8 mark is no part of the first line */
    size_t reach;     /* no match that is still to be reported starts further back than this */
    size_t lookahead; /* bytes after a match that are to be at hand, even in a long line */
} text_run;

/* Reads the shared options and the patterns. The operands are files, but for the first if `request`
 * has it as a pattern. On failure it has reported the cause, and there is nothing to close. */
bool text_run_open(text_run *run, const arguments *given, const pattern_request *request);
void text_run_close(text_run *run);

/* Prints what --tally-lines asks for, and gives the exit status. */
int text_run_tally(text_run *run, bool numbers_lines);

/* Whether this is the shard that prints a table's header. */
bool text_run_is_first(const text_run *run);

/* As delivery_run, with the run's inputs and line end. */
bool text_run_inputs(text_run *run, pipeline_job job);

/* How many bytes at the start of a text at `offset` are to be kept from the scan. */
size_t text_run_mark_length(const text_run *run, uint64_t offset, const uint8_t *text,
                            size_t length);

/* Scans all of a chunk, part after part if it is a long line. Before any match is reported, `*base`
 * is set to the offset in the input from which the matches count. The job's overlap must be at
 * least `lookahead`. */
void text_run_scan(const text_run *run, trawl_stream *stream, chunk *text, uint64_t *base);

#endif
