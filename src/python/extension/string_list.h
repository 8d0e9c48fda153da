/* The UTF-8 or the bytes of each item of a tuple, in memory that needs no GIL. */
#ifndef PYTHON_STRING_LIST_H
#define PYTHON_STRING_LIST_H

#include "module.h"

typedef struct {
    trawl_pattern *items; /* `bytes` is NULL for one that is neither str nor bytes */
    size_t count;
    char *store;
} string_list;

/* With a `name`, such as "pattern %zu", any other item is a TypeError. After a failure there is
 * nothing to free. */
bool string_list_gather(string_list *list, PyObject *tuple, const char *name);

/* The same for a dictionary's patterns. Indicators are trimmed and refanged, as with --ioc. */
bool string_list_gather_patterns(string_list *list, PyObject *tuple, trawl_boundary boundary);

/* A list of all zeros is allowed. */
void string_list_free(string_list *list);

#endif
