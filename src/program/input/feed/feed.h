/* Threat feeds, which are known by their content. docs/indicators.md has the shapes. */
#ifndef INPUT_FEED_FEED_H
#define INPUT_FEED_FEED_H

#include "input/list/list.h"

/* As list_add_file. A list of indicators reads the file as the feed that it is, and warns once of
 * what it leaves out. Any other list reads it as usual, and warns if it is a feed. */
bool feed_add_file(pattern_list *list, list_file *file, const list_choice *choice,
                   input_error *error);

/* Whether an entry is a whole line of a feed, and so matches no log. */
bool feed_is_whole_line(trawl_pattern entry);

#endif
