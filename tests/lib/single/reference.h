/* The searches beside memcmp at every position. A call tries every method, whole and in feeds of
 * `feed` bytes, and returns the name of the first that gave another answer, or NULL. */
#ifndef TESTS_SINGLE_REFERENCE_H
#define TESTS_SINGLE_REFERENCE_H

#include <trawl/single.h>

const char *fault_in_single(trawl_pattern pattern, trawl_pattern text, size_t feed);
const char *fault_in_repeated(const trawl_pattern *patterns, size_t count, trawl_pattern text,
                              size_t feed);

/* A trawl_match_fn that keeps all that it is given. Start from {0}, and free `matches`. */
typedef struct {
    trawl_match *matches;
    size_t count, capacity;
} collected;

bool collect(void *context, const trawl_match *matches, size_t count);

/* Whether two collections are the same. Empties `got`. */
bool take_if_same(collected *got, const collected *wanted);

#endif
