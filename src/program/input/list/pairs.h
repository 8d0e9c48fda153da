/* A table of replacements: each row has a pattern and its partner, which becomes its label. */
#ifndef INPUT_LIST_PAIRS_H
#define INPUT_LIST_PAIRS_H

#include "input/list/list.h"

/* As list_add_file, for a list with the option `partners`. Where none is chosen, the patterns are
 * in the first column and the partners in the second. Blanks count in both unless `trim` is on. */
bool list_add_pairs(pattern_list *list, list_file *file, const list_choice *choice,
                    input_error *error);

#endif
