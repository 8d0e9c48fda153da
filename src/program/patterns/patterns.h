/* From the pattern options to a dictionary, with the text and the label of each pattern. */
#ifndef PATTERNS_PATTERNS_H
#define PATTERNS_PATTERNS_H

#include "patterns/saved_file.h"

/* What the command itself decides. NULL stands for all zeros. */
typedef struct {
    const char *operand; /* a pattern given as an operand; it is taken as -e's would be */
    bool null_lines;     /* lines end in NUL, as with grep -z */
    /* With --raw, the command honours `has_empty`. Otherwise an empty pattern is an error there. */
    bool takes_empty;
    bool unbuilt;    /* leave `dict` NULL, unless it is a saved one: the command builds its own */
    bool all_labels; /* keep the labels that feeds have, even without --label-column */
    bool origins;    /* keep the name of each pattern's list */
    bool saves;      /* keep all that a saved dictionary holds */
    bool ignores_labels; /* so --label-column gets a warning */
    bool may_repeat;     /* its output is the same if a pattern is there twice */
    bool partners;       /* each list is a table of replacements, which pattern_label gives */
} pattern_request;

typedef struct {
    trawl_dict *dict;
    trawl_options options; /* those in force, which for a saved dictionary are its own */
    size_t count;
    bool has_labels; /* by --label-column, and so they are shown unasked */
    bool has_empty;  /* --raw only: beside the dictionary's patterns there is an empty one */
    bool took_standard_input;

    /* Read these through the functions below. */
    pattern_list *list; /* NULL if the dictionary is a saved one */
    list_entries entries;
    pattern_settings settings;
    saved_file saved;
    pattern_list *allowed;
    list_entries exceptions;
    trawl_dict *allowlist;
} pattern_set;

/* Whether there is an -e or -f. */
bool patterns_given(const arguments *given);

/* Reads the lists and builds the dictionary, or opens a saved one. On failure it has reported the
 * cause, and there is nothing to free. Having no -e, -f or operand is a failure. */
bool patterns_open(pattern_set *set, const arguments *given, const pattern_request *request);

void patterns_close(pattern_set *set);

/* These last until the set is closed. */
static inline trawl_pattern pattern_text(const pattern_set *set, size_t pattern)
{
    return set->list ? set->entries.patterns[pattern] : saved_list_text(&set->saved.list, pattern);
}

/* Empty if it has none. */
static inline trawl_pattern pattern_label(const pattern_set *set, size_t pattern)
{
    if (!set->list)
        return saved_list_label(&set->saved.list, pattern);
    return set->entries.labels ? set->entries.labels[pattern] : (trawl_pattern){"", 0};
}

/* The names of the lists that have it, if the request was for `origins`. */
static inline trawl_pattern pattern_origin(const pattern_set *set, size_t pattern)
{
    return set->list ? list_origin_of(&set->entries, pattern)
                     : saved_file_origin(&set->saved, pattern);
}

#endif
