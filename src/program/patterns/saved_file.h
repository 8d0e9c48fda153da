/* A file that `trawl compile` saved: its dictionary, and the list that is attached to it. */
#ifndef PATTERNS_SAVED_FILE_H
#define PATTERNS_SAVED_FILE_H

#include "patterns/pattern_options.h"

typedef struct {
    list_file file;
    trawl_dict *dict;
    saved_list list;
} saved_file;

/* Opens the file that is loaded, or opens it anew. Reports a failure. */
bool saved_file_open(saved_file *saved, const trawl_options *options);
void saved_file_close(saved_file *saved);

/* Gives the settings its matching options, or reports the option that contradicts them. If it is
 * `alone`, the options for reading lists must agree with it too. */
bool saved_file_adopt(const saved_file *saved, pattern_settings *settings, bool alone);

/* Warns if it was saved before feeds were known, and holds the lines of one. */
void saved_file_doubt(const saved_file *saved);

/* The list that an entry came from. The first version kept none, and then it is the file itself. */
trawl_pattern saved_file_origin(const saved_file *saved, size_t pattern);

bool saved_file_copy(const saved_file *saved, pattern_list *list, input_error *error);
bool saved_file_copy_exceptions(const saved_file *saved, pattern_list *list, input_error *error);

/* Reports why a dictionary could not be built, or opened from the file `name`. Returns false. */
bool refuse_dictionary(trawl_status status, const trawl_options *options, const char *name);

#endif
