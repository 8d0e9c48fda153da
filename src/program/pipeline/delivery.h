/* The way from the pipeline to the user: results to standard output, trouble to the messages, and
 * bytes done to the progress bar. Every command that scans files runs its job through here. */
#ifndef PIPELINE_DELIVERY_H
#define PIPELINE_DELIVERY_H

#include "pipeline/pipeline.h"

/* It comes first in a command's own structure, which is the job's context. */
typedef struct {
    bool line_buffered;  /* results are let out as soon as they are written */
    bool hides_failures; /* of files that are missing or cannot be read */
    bool takes_folders;  /* the command has -r, which a message may point to */
    bool failed;
} delivery;

/* Fills in what the job leaves out with the functions below, and runs it. Trouble is reported, and
 * sets `failed`. Returns false if the run could not go on at all. */
bool delivery_run(delivery *to, const pipeline_options *options, pipeline_job job);

bool delivery_write(void *context, pipeline_input *input, const void *bytes, size_t length);
bool delivery_finish(void *context, pipeline_input *input, const input_error *error,
                     const char *warning);

#endif
