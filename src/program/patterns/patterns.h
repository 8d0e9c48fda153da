/* From the pattern options to a dictionary, with the text and the label of each pattern. */
#ifndef PATTERNS_PATTERNS_H
#define PATTERNS_PATTERNS_H

#include "patterns/pattern_options.h"

/* What the command itself decides. NULL stands for all zeros. */
typedef struct {
    const char *operand; /* a pattern given as an operand; it is taken as -e's would be */
    bool null_lines;     /* lines end in NUL, as with grep -z */
    /* With --raw, the command honours `has_empty`. Otherwise an empty pattern is an error there. */
    bool takes_empty;
    bool unbuilt; /* leave `dict` NULL, unless it is a saved one: the command builds its own */
} pattern_request;

typedef struct {
    trawl_dict *dict;
    trawl_options options; /* those in force, which for a saved dictionary are its own */
    size_t count;
    bool has_labels;
    bool has_empty; /* --raw only: beside the dictionary's patterns there is an empty one */
    bool took_standard_input;

    /* Read these through the functions below. */
    pattern_list *list;
    list_entries entries;
    list_recipe recipe;
    list_file file;
    saved_list saved;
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
    return set->list ? set->entries.patterns[pattern] : saved_list_text(&set->saved, pattern);
}

/* Only with `has_labels`. */
static inline trawl_pattern pattern_label(const pattern_set *set, size_t pattern)
{
    return set->list ? set->entries.labels[pattern] : saved_list_label(&set->saved, pattern);
}

#endif
