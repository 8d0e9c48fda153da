/* From the XML of a workbook's sheet to a table with tabs, in which row N is line N. */
#ifndef INPUT_LIST_SHEET_H
#define INPUT_LIST_SHEET_H

#include "input/list/parts.h"

/* Gives the file its text, and perhaps a warning. */
bool sheet_read(list_file *file, const shared_parts *shared, reader *part, input_error *error);

#endif
