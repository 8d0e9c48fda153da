/* A list's file, whole in memory. */
#ifndef INPUT_LIST_FILE_H
#define INPUT_LIST_FILE_H

#include "input/list/lines.h"
#include "input/read/reader.h"
#include "system/calls.h"

#define LIST_MAX_FILE_SIZE UINT64_C(4000000000) /* once decoded */

typedef struct {
    const char *name;
    list_span text;
    bool saved; /* not a list: `text` is a saved dictionary, aligned to 8 and not to be written */
    bool is_sheet;       /* `text` is a workbook's sheet, as a table with tabs */
    size_t lone_column;  /* from 1, if only one of that has text; else 0 */
    input_error warning; /* a doubt about its encoding, for the user; "" if there is none */
    void *block;
    size_t mapped; /* the length of `block` if it is a mapping, else 0 */
    /* Of a mapping only: its file, and its times from before it was mapped. */
    int descriptor;
    file_times times;
} list_file;

/* Reads a path, or standard input for "-". Unless `options` say raw, the text is decompressed and
 * decoded, UTF-16 and UTF-32 are known even without a mark, and a leading mark is dropped.
 * `path` must outlive the file. On failure there is nothing to free. */
bool list_file_load(list_file *file, const char *path, const reader_options *options,
                    input_error *error);

/* The same, with the sheet to take if it is a workbook, as for workbook_read. Any other archive
 * must hold one file, which is then the list. */
bool list_file_load_sheet(list_file *file, const char *path, const reader_options *options,
                          const char *sheet, input_error *error);

void list_file_free(list_file *file);

#endif
