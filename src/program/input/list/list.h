/* The patterns of a command, gathered from its arguments and list files in the order given. */
#ifndef INPUT_LIST_LIST_H
#define INPUT_LIST_LIST_H

#include <trawl/base.h>

#include "input/list/columns.h"
#include "input/list/file.h"

typedef struct {
    /* As GNU grep reads patterns: lines end in LF, and every line counts, empty or repeated.
     * The five options that follow are then unused. */
    bool raw;
    bool trim, comments;
    bool ignore_case; /* only so that a warning can say what bytes that are not UTF-8 do to it */
    bool indicators;  /* refangs each entry, and implies `trim` and `comments` */
    bool may_repeat;  /* nothing will show a repeat, so a large list keeps them, which is quicker */
    bool labels, origins; /* keep each entry's label, and the name of its list */
    bool partners;        /* labels are replacements, so they are never joined, and repeats stay */
    input_warn_fn *warn;  /* may be NULL; each kind of warning comes once */
    void *context;
} list_options;

/* The entries before `end`, and from the end of the run before, came from this list. */
typedef struct {
    size_t end;
    trawl_pattern name;
} list_origin;

typedef struct {
    const trawl_pattern *patterns; /* none is empty, and each is within the library's limits */
    const trawl_pattern *labels;   /* one for each pattern, perhaps empty; NULL if none has one */
    size_t count;
    bool has_empty; /* raw only: there was an empty pattern too, which matches every line */
    const list_origin *origins; /* no run is empty; there are none unless they were asked for */
    size_t origin_count;
    const uint64_t *lines; /* with partners: of the first `line_count` entries, or 0 if unknown */
    size_t line_count;
} list_entries;

typedef struct pattern_list pattern_list;

/* NULL if there is no memory. After any failure below, a list can only be freed. */
pattern_list *list_new(const list_options *options);

/* Adds the patterns of one -e, which has one a line. What was typed is meant: it is never a comment
 * or a table, and blanks are kept without a warning unless `trim` is on. The text is copied. */
bool list_add_argument(pattern_list *list, const char *text, input_error *error);

/* Adds the lines of a file that is not a saved dictionary, or the chosen columns. The list takes
 * over the file, even on failure; freeing it too is harmless. Its name must outlive the list. */
bool list_add_file(pattern_list *list, list_file *file, const list_choice *choice,
                   input_error *error);

/* Adds a copy of an entry that was read before, from the list named `origin`. */
bool list_add_copy(pattern_list *list, trawl_pattern pattern, trawl_pattern label,
                   trawl_pattern origin, input_error *error);

/* Drops repeats, keeping each first place and joining differing labels and lists with "; ". Call it
 * once, after the last addition. The entries are valid until the list is freed. */
bool list_finish(pattern_list *list, list_entries *entries, input_error *error);

/* The name of the list that an entry came from, or an empty one if none was kept. */
trawl_pattern list_origin_of(const list_entries *entries, size_t entry);

/* NULL is allowed. */
void list_free(pattern_list *list);

#endif
