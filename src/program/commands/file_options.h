/* The options that choose which files a command searches, and how they are read. */
#ifndef COMMANDS_FILE_OPTIONS_H
#define COMMANDS_FILE_OPTIONS_H

#include "arguments/options.h"
#include "pipeline/pipeline.h"

/* -r, the globs, --members and --encoding, under "Files". */
extern const option_group file_options;

/* --members and --exclude alone, for a command that takes archives but no folders. */
extern const option_group member_options;

/* -d -D --exclude-from, which only grep has, for scripts that were written for GNU grep. */
extern const option_group gnu_file_options;

/* Adds what these groups say to `pipeline`. Reports a failure. Free them either way. */
bool read_file_options(const arguments *given, pipeline_options *pipeline);
void free_file_options(pipeline_options *pipeline);

/* Warns if --include has left nothing to search, and seems meant for the members of an archive. */
void doubt_includes(const pipeline_options *pipeline);

#endif
