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

#endif
