/* What redact and replace share: a copy of the inputs, with other text in the place of matches. */
#ifndef COMMANDS_REWRITE_H
#define COMMANDS_REWRITE_H

#include "commands/text_run.h"

typedef struct {
    text_run run;
    trawl_mode mode;    /* as for trawl_replacer_open */
    trawl_pattern mask; /* if it has no bytes, each pattern's label takes its place */
} rewrite_job;

/* Copies the inputs of an open run to standard output, closes it, and gives the exit status. */
int rewrite_inputs(rewrite_job *job);

#endif
