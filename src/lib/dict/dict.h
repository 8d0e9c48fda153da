/* The inside of a dictionary.
 *
 * As a rule the tree has every pattern. In a large list the index takes those that it can, and in a
 * list of indicators the table of ranges takes the addresses. The tree then has the rest, under
 * numbers of its own. */
#ifndef TRAWL_DICT_DICT_H
#define TRAWL_DICT_DICT_H

#include "dict/fold.h"
#include "dict/index.h"
#include "dict/paths.h"
#include "dict/shortcuts.h"
#include "dict/table.h"
#include "dict/whole.h"
#include "indicator/escape.h"

enum {
    LONGEST_DECODED = 2048,            /* a longer spelling is not sought among escapes */
    LONGEST_LEAD = LONGEST_SCHEME + 3, /* what a match may take in beside its spelling */
    INDICATOR_SIGHT = ESCAPE_GROWTH * RULE_SIGHT
};

struct trawl_dict {
    trawl_dict_info info;
    trawl_allocator allocator;
    bool adapts; /* the tree's engine was not forced */
    const trawl_dict *except;
    size_t shortest_match, longest_match;

    /* These are saved. In a loaded dictionary they point into the saved bytes. */
    prefix_tree tree;
    fold_map fold;
    filter filters[MOST_FILTERS]; /* those of one engine are neighbours */
    size_t filter_count;
    /* So are these, which are there only if the tree lacks some patterns. */
    pattern_texts texts;     /* the patterns, and then any further spellings of indicators */
    const uint32_t *numbers; /* for each of the tree's patterns, which text it is; ascending */
    pattern_index index;
    const uint8_t *rules;    /* indicators only: a spelling_rule for each text */
    const uint32_t *entries; /* for each further spelling, the pattern that it spells */

    /* These are made afresh. */
    state_table table;
    shortcut *shortcuts; /* or NULL */
    size_t most_outputs; /* no state reports more patterns */
    bool nests;          /* some pattern may lie within another that is not its equal */
    path_table *paths;   /* or NULL */
    range_table ranges;
    whole_automaton *whole; /* NULL if the tree has every pattern */

    size_t saved_length; /* 0 unless it lies in a saved form */
    const void *attachment;
    size_t attachment_length;
};

static inline bool has_texts(const trawl_dict *dict)
{
    return dict->texts.starts != NULL;
}

/* For one of the tree's patterns. */
static inline uint32_t number_of(const trawl_dict *dict, uint32_t pattern)
{
    return dict->numbers ? dict->numbers[pattern] : pattern;
}

static inline spelling_rule rule_of(const trawl_dict *dict, uint32_t text)
{
    return (spelling_rule)(dict->rules[text] & ~WHOLE_TOKEN);
}

/* Names and digests have no case, so with indicators it is for the rules to heed it. */
static inline bool folds_case(const trawl_options *options)
{
    return options->ignore_case || options->boundary == TRAWL_BOUNDARY_INDICATOR;
}

/* The most text that a match of indicators can span in the second reading. */
static inline size_t longest_encoded(const trawl_dict *dict)
{
    size_t spelling =
        max_size(max_size(dict->tree.longest, dict->index.shape.longest), RULE_SIGHT / 2);
    return ESCAPE_GROWTH * (min_size(spelling, LONGEST_DECODED) + LONGEST_LEAD);
}

/* Checks the caller's options, of whatever release, and makes an empty dictionary for them.
 * In `options`, a budget of 0 becomes SIZE_MAX. */
trawl_status trawl_dict_begin(const trawl_options *given, trawl_options *options, trawl_dict **out);

/* Makes what comes of the tree and the ranges, but for the table's rows. */
bool trawl_dict_derive(trawl_dict *dict, const trawl_options *options);

/* Fills the table, with what is left of the budget, and describes the whole. */
trawl_status trawl_dict_complete(trawl_dict *dict, const trawl_options *options);

/* Gives the caller the dictionary if `status` is TRAWL_OK, and else frees it. Returns `status`. */
trawl_status trawl_dict_hand_over(trawl_dict *dict, trawl_status status, trawl_dict **out);

#endif
