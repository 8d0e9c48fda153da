/* The patterns of a command, gathered from its arguments and list files in the order given. */
#ifndef INPUT_LIST_LIST_H
#define INPUT_LIST_LIST_H

#include <trawl/base.h>

#include "input/list/file.h"

/* The strings must outlive the list. */
typedef struct {
    /* As GNU grep reads patterns: lines end in LF, and every line counts, empty or repeated.
     * The options below are then unused. */
    bool raw;
    bool trim, comments;
    bool ignore_case; /* only so that a warning can say what bytes that are not UTF-8 do to it */
    bool indicators;  /* refangs each entry, and implies `trim` and `comments` */
    const char *column, *label_column; /* a name, a number from 1, or NULL; labels need `column` */
    input_warn_fn *warn;               /* may be NULL; each kind of warning comes once */
    void *context;
} list_options;

typedef struct {
    const trawl_pattern *patterns; /* none is empty, and each is within the library's limits */
    const trawl_pattern *labels;   /* one for each pattern, perhaps empty; NULL without labels */
    size_t count;
    bool has_empty; /* raw only: there was an empty pattern too, which matches every line */
} list_entries;

typedef struct pattern_list pattern_list;

/* NULL if there is no memory. After any failure below, a list can only be freed. */
pattern_list *list_new(const list_options *options);

/* Adds the patterns of one -e, which has one a line. What was typed is meant: it is never a comment
 * or a table, and blanks are kept without a warning unless `trim` is on. The text is copied. */
bool list_add_argument(pattern_list *list, const char *text, input_error *error);

/* Adds the entries of a file that is not a saved dictionary. The list takes over the file, even on
 * failure; freeing it as well is harmless. */
bool list_add_file(pattern_list *list, list_file *file, input_error *error);

/* Drops repeats, keeping each first place and joining differing labels with "; ". Call it once,
 * after the last addition. The entries are valid until the list is freed. */
bool list_finish(pattern_list *list, list_entries *entries, input_error *error);

/* NULL is allowed. */
void list_free(pattern_list *list);

#endif
