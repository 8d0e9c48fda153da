/* Which list each --column and --label-column is for. */
#ifndef PATTERNS_CHOICES_H
#define PATTERNS_CHOICES_H

#include "patterns/pattern_options.h"

/* An option that is given once is for every list. Given several times, each is for the -f or
 * --except before it, and the last that comes before them all is for the lists that have none.
 * `list` is such an option. With `partners` it has default columns. Reports a mistake, and returns
 * false. */
bool choose_columns(const arguments *given, const given_option *list, bool partners,
                    list_choice *choice);

/* Loads a list's file. --sheet goes with the lists as --column does. Reports a failure. */
bool load_chosen_sheet(const arguments *given, const given_option *list,
                       const reader_options *options, list_file *file);

#endif
