/* An .xlsx workbook is a zip of XML parts, which refer to each other through relationships
 * (ECMA-376, part 2). This finds the parts that one sheet needs. */
#ifndef INPUT_LIST_WORKBOOK_H
#define INPUT_LIST_WORKBOOK_H

#include "input/list/file.h"

/* The part that any such zip has. */
#define WORKBOOK_ROOT "_rels/.rels"

/* Gives the file the text of a sheet, as a table. `zip` must be able to rewind. `sheet` is a name
 * in any case, or a number from 1, or NULL for the first that is not hidden. */
bool workbook_read(list_file *file, reader *zip, const char *sheet, input_error *error);

#endif
