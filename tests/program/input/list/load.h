/* Loads a list from bytes, the way a command does from a file. */
#ifndef TESTS_INPUT_LIST_LOAD_H
#define TESTS_INPUT_LIST_LOAD_H

#include "input/list/list.h"

/* A list's options, and at most one column of each sort. */
typedef struct {
    bool raw, trim, comments, ignore_case, indicators, may_repeat, partners, labels;
    const char *column, *label_column;
} list_setup;

typedef struct {
    bool loaded;
    pattern_list *list; /* the caller frees it */
    list_entries entries;
    input_error error;
    input_error warnings; /* all of them, each followed by a line feed */
} loaded_list;

/* The file is called "list". */
void load_list(const void *bytes, size_t length, list_setup setup, const char *encoding,
               loaded_list *result);

/* Makes `result->list`, whose warnings go to `result`, or fills in its error. */
bool open_list(list_setup setup, loaded_list *result);

#endif
