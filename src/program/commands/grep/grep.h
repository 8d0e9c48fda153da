/* What a run of trawl grep is to do. Its parts, each built on those before:
 *
 *   binary   which inputs are binary
 *   select   which lines are selected
 *   print    lines and matches, with their names, numbers and colours
 *   context  the lines around those that are selected
 *   scan     all that is done with one chunk
 *   grep     the command */
#ifndef COMMANDS_GREP_GREP_H
#define COMMANDS_GREP_GREP_H

#include "commands/grep/colors.h"
#include "commands/text_run.h"

typedef enum {
    REPORT_LINES,
    REPORT_COUNTS,
    REPORT_FILES_WITH,
    REPORT_FILES_WITHOUT,
    REPORT_NOTHING
} grep_report;

typedef enum { NAMES_NEVER, NAMES_IN_FOLDERS, NAMES_ALWAYS } grep_names;

/* What becomes of a binary input, in the order of the choices of --binary-files. */
typedef enum { BINARY_SEARCHED, BINARY_SKIPPED, BINARY_NOTED } grep_binary;

#define NO_LIMIT UINT64_MAX

typedef struct {
    text_run run;
    grep_report report;
    grep_binary binary;
    bool invert, only_matching;
    uint64_t most; /* lines to select from each input, or NO_LIMIT */

    bool grouped; /* context was asked for, if only of no lines, so groups have separators */
    uint64_t before, after;
    const char *separator; /* or NULL for none */

    grep_names names;
    bool null_after_name, line_numbers, offsets;
    bool aligned;      /* numbers are padded, and a tab stands before the line */
    const char *label; /* for standard input */
    palette colors;

    /* These change, in the order of the output. */
    bool any_selected, any_group;
} grep_job;

#endif
