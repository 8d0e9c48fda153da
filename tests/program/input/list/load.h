/* Loads a list from bytes, the way a command does from a file. */
#ifndef TESTS_INPUT_LIST_LOAD_H
#define TESTS_INPUT_LIST_LOAD_H

#include "input/list/list.h"

typedef struct {
    bool loaded;
    pattern_list *list; /* the caller frees it */
    list_entries entries;
    input_error error;
    input_error warnings; /* all of them, each followed by a line feed */
} loaded_list;

/* The file is called "list". */
void load_list(const void *bytes, size_t length, list_options options, const char *encoding,
               loaded_list *result);

/* A list_warn_fn, whose context is a loaded_list. */
void note_warning(void *context, const char *text);

#endif
