/* Signs that a list is not what its options say, and so would match less than it should. */
#ifndef INPUT_LIST_DOUBTS_H
#define INPUT_LIST_DOUBTS_H

#include "input/list/csv.h"
#include "input/list/file.h"

/* Each that takes `warning` returns whether it has a doubt, and then fills it in. */

/* The text is not UTF-8, or has bytes that do not show: UTF-16's, loose accents, colour codes. */
bool list_doubt_encoding(const list_file *file, bool ignore_case, input_error *warning);

/* Whether the text has a byte that could raise that doubt. */
bool list_has_doubtful_byte(list_span text);

/* The argument is not UTF-8, which matters only when case is ignored. */
bool list_doubt_folding(list_span argument, input_error *warning);

/* What to say of an entry that was meant as an indicator but is taken to the letter, or NULL. It is
 * not empty. A new doubt of a plain line needs a test in plain_lines.c too. */
const char *list_doubt_indicator(list_span entry);

/* The text, which is to be read as lines, is a table. `table` is the same text, just opened. */
bool list_doubt_lines(const list_file *file, const list_table *table, input_error *warning);

#endif
