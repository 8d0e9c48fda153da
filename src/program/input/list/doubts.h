/* Signs that a list is not what its options say, and so would match less than it should. */
#ifndef INPUT_LIST_DOUBTS_H
#define INPUT_LIST_DOUBTS_H

#include "input/list/file.h"

/* Each returns whether it has a doubt, and then fills in `warning`. */

/* The text is not UTF-8, or has bytes that do not show: UTF-16's, loose accents, colour codes. */
bool list_doubt_encoding(const list_file *file, bool ignore_case, input_error *warning);

/* The argument is not UTF-8, which matters only when case is ignored. */
bool list_doubt_folding(list_span argument, input_error *warning);

/* The text, which is to be read as lines, is a table. */
bool list_doubt_lines(const list_file *file, bool comments, input_error *warning);

#endif
