/* The lines that grep prints around those it selects, and the separators between groups. An input
 * has one of these, which each chunk uses in its turn, giving it all its lines in order. */
#ifndef COMMANDS_GREP_CONTEXT_H
#define COMMANDS_GREP_CONTEXT_H

#include "commands/grep/print.h"

/* Start from {0}. */
typedef struct {
    uint64_t after_left; /* lines still to print after the last one selected */
    uint64_t printed_to; /* the offset where the last group ends, or 0 before the first */

    /* The last lines of earlier chunks, as many as -B could ask for, unless they were printed. */
    backlog held;
    buffer starts; /* their offsets, as uint64_t, after `dropped` that are there no more */
    size_t dropped;
} surroundings;

/* The chunk's lines [begin, end) are not selected. `selected_next` tells whether the line after
 * them is; if not, they are the last of the chunk. */
void context_pass_lines(surroundings *around, printer *out, size_t begin, size_t end,
                        bool selected_next);

/* The long line at `begin`, whose earlier parts are in `held`, is selected or not. If it is, it is
 * to be printed next. If not, this reads as much more of it as is needed. */
void context_before_long_line(surroundings *around, printer *out, uint64_t begin);
void context_pass_long_line(surroundings *around, printer *out, uint64_t begin);

/* Selected lines have been printed, up to `offset`. */
void context_note_selected(surroundings *around, const grep_job *job, uint64_t offset);

void context_free(surroundings *around);

#endif
