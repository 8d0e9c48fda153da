/* Which lines grep selects. Lines are never split in advance: the scan gives one match for each
 * line that has any, and the line's ends are looked for from there, if they are needed at all. */
#ifndef COMMANDS_GREP_SELECT_H
#define COMMANDS_GREP_SELECT_H

#include "commands/grep/grep.h"

/* Neighbouring lines, as offsets in a chunk. */
typedef struct {
    uint32_t begin, end;
} line_run;

typedef struct {
    const grep_job *job;
    trawl_stream *stream;
    enum { WANT_ANY, WANT_COUNT, WANT_RUNS } wanted;
    uint64_t hits;
    const uint8_t *text, *base, *end;
    const uint8_t *judged; /* the lines before this are in `runs`, or are not selected */
    buffer runs;
    bool in_word; /* the last byte seen of a long line is part of a word */
} selector;

/* The selector must not move. After a failure, for lack of memory, it is still to be closed. */
bool selector_open(selector *self, const grep_job *job);
void selector_close(selector *self);

/* These two are for a chunk of whole lines. */

/* How many are selected. With `any`, all numbers above 0 may be given as 1. */
bool count_selected(selector *self, const chunk *text, bool any, uint64_t *count);

/* The selected lines, in order, valid until the next call. Returns false for lack of memory. */
bool select_runs(selector *self, const chunk *text, const line_run **runs, size_t *count);

/* How many lines there are in whole lines, of which the last may lack its end. */
uint64_t count_lines(const uint8_t *text, size_t length, uint8_t line_end);

/* Looks at a long line's next part, and returns true once the line is known to match. Then, or at
 * its end, the second call tells whether it matches. */
bool long_line_matches_yet(selector *self, const chunk *part, bool first);
bool long_line_matched(selector *self, const chunk *last_part);

#endif
