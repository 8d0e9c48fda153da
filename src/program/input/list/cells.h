/* The text of a workbook's cells, from the way that they are stored (ECMA-376, part 1, section 18).
 * It is what the user sees in them, where that decides what a pattern is. */
#ifndef INPUT_LIST_CELLS_H
#define INPUT_LIST_CELLS_H

#include "input/list/lines.h"
#include "output/buffer.h"

/* Adds a string, in which _x000D_ and the like stand for the letters that XML cannot hold. */
void cell_add_string(buffer *out, list_span stored);

/* The code of a number format that has a fixed number, as far as cell_add_number cares. */
const char *cell_builtin_format(unsigned long number);

/* Adds a number. A format of zeros and literals, as in 00000 or 000-00-0000, is filled in. Dates
 * and times are written as in ISO 8601, and all else in plain digits. `from_1904` is the workbook's
 * epoch. Returns false if the number is whole, and has more digits than a spreadsheet keeps. */
bool cell_add_number(buffer *out, const char *stored, const char *format, bool from_1904);

#endif
