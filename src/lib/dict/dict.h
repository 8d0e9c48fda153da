/* The inside of a dictionary. */
#ifndef TRAWL_DICT_DICT_H
#define TRAWL_DICT_DICT_H

#include "dict/filter.h"
#include "dict/fold.h"
#include "dict/shortcuts.h"
#include "dict/table.h"

struct trawl_dict {
    trawl_dict_info info;
    trawl_allocator allocator;
    bool adapts; /* no engine was forced */
    const trawl_dict *except;
    size_t longest_match;

    /* These are saved. In a loaded dictionary they point into the saved bytes. */
    prefix_tree tree;
    fold_map fold;
    filter filters[MOST_FILTERS]; /* those of one engine are neighbours */
    size_t filter_count;

    /* These are made afresh from the tree. */
    state_table table;
    shortcut *shortcuts; /* or NULL */

    size_t saved_length; /* 0 unless it was loaded */
    const void *attachment;
    size_t attachment_length;
};

/* Checks the caller's options, of whatever release, and makes an empty dictionary for them.
 * In `options`, a budget of 0 becomes SIZE_MAX. */
trawl_status trawl_dict_begin(const trawl_options *given, trawl_options *options, trawl_dict **out);

/* Fills the table, with what is left of the budget, and describes the whole. */
trawl_status trawl_dict_complete(trawl_dict *dict, const trawl_options *options);

/* Gives the caller the dictionary if `status` is TRAWL_OK, and else frees it. Returns `status`. */
trawl_status trawl_dict_hand_over(trawl_dict *dict, trawl_status status, trawl_dict **out);

#endif
