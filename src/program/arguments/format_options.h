/* The options that choose how rows of results are written. */
#ifndef ARGUMENTS_FORMAT_OPTIONS_H
#define ARGUMENTS_FORMAT_OPTIONS_H

#include "arguments/options.h"
#include "output/layout.h"

/* --json, --csv and --no-header. */
extern const option_group format_options;
bool read_format_options(const arguments *given, table_style *style);

#endif
