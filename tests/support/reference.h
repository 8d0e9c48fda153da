/* What a scan must give, worked out by brute force from the words of the headers. It shares no code
 * with the library, and asks utf8proc itself about letters. */
#ifndef TESTS_SUPPORT_REFERENCE_H
#define TESTS_SUPPORT_REFERENCE_H

#include <trawl/stream.h>

typedef struct {
    const trawl_pattern *patterns;
    size_t count;
    const uint8_t *text;
    size_t length;
    trawl_options options;
    const trawl_pattern *allowed; /* those of options.except, which has the same options */
    size_t allowed_count;
} problem;

typedef struct {
    trawl_match *matches; /* to be freed */
    size_t count, capacity;
} match_list;

/* A trawl_match_fn whose context is a match_list. */
bool collect_matches(void *context, const trawl_match *matches, size_t count);

/* Puts them in the order of TRAWL_ALL. */
void sort_matches(match_list list);

/* Every occurrence that has its boundary, in that order. Indicators have lib/indicator/model.h. */
match_list brute_force(const problem *task);

/* What a mode reports of those. */
match_list select_matches(const problem *task, match_list all, trawl_mode mode);

/* Adds to an entry for each pattern. */
void count_matches(const problem *task, match_list all, trawl_count *counts);

#endif
