/* What grep, find, count and redact share: their options for files, their patterns, and the scan of
 * a chunk. */
#ifndef COMMANDS_TEXT_RUN_H
#define COMMANDS_TEXT_RUN_H

#include <trawl/stream.h>

#include "patterns/patterns.h"
#include "pipeline/delivery.h"

/* -r -R --include --exclude --exclude-dir --encoding, under "Files". */
extern const option_group file_options;

/* --lines-before and --tally-lines, for the commands that number lines. */
extern const option_group shard_line_options;

/* It comes first in a command's own structure, which is the job's context. */
typedef struct {
    delivery to;
    pipeline_options pipeline;
    walk_filter *filters;
    pattern_set patterns;
    bool has_patterns;
    bool sharded;
    bool only_tally; /* --tally-lines: there is no dictionary, and only sweep_tally to do */
    uint8_t line_end;
    bool skips_mark; /* a UTF-8 mark is no part of the first line */
    size_t reach;    /* no match that is still to be reported starts further back than this */
} sweep;

/* Reads the shared options and the patterns. The operands are files, but for the first if `request`
 * has it as a pattern. On failure it has reported the cause, and there is nothing to close. */
bool sweep_open(sweep *run, const arguments *given, const pattern_request *request);
void sweep_close(sweep *run);

/* Prints what --tally-lines asks for, and gives the exit status. */
int sweep_tally(sweep *run, bool numbers_lines);

/* Whether this is the shard that prints a table's header. */
bool sweep_is_first(const sweep *run);

/* As delivery_run, with the run's inputs and line end. */
bool sweep_inputs(sweep *run, pipeline_job job);

/* How many bytes at the start of a text at `offset` are to be kept from the scan. */
size_t sweep_mark_length(const sweep *run, uint64_t offset, const uint8_t *text, size_t length);

/* Scans all of a chunk, part after part if it is a long line. Before any match is reported, `*base`
 * is set to the offset in the input from which the matches count. */
void sweep_chunk(const sweep *run, trawl_stream *stream, chunk *text, uint64_t *base);

#endif
