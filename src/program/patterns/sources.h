/* Reading what -e, -f and --except give into lists. */
#ifndef PATTERNS_SOURCES_H
#define PATTERNS_SOURCES_H

#include "patterns/saved_file.h"

/* One -e, -f or --except. Only a file has more than its option, and only a saved one a `dict`. */
typedef struct {
    const given_option *option;
    saved_file content;
} source;

typedef struct {
    source *items; /* in the order given */
    size_t count;
} source_list;

/* These report a failure. Free the sources after one too. */

/* Loads the files of a group: pattern_options, or except_options. */
bool sources_load(source_list *sources, const arguments *given, const option_group *group,
                  const pattern_settings *settings);

/* Opens those that are saved dictionaries. With `adopt`, the settings take their matching options,
 * in which they must all agree. */
bool sources_open_saved(source_list *sources, pattern_settings *settings, bool adopt);

/* Adds the entries of all, and to `allowed` what the saved ones have of an allowlist. */
bool sources_read(source_list *sources, const arguments *given, pattern_list *list,
                  pattern_list *allowed);

void sources_free(source_list *sources);

#endif
