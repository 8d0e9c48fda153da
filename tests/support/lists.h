/* Shorthand for tests that spell their patterns out. */
#ifndef TESTS_SUPPORT_LISTS_H
#define TESTS_SUPPORT_LISTS_H

#include <string.h>
#include <trawl/dict.h>

#include "support/check.h"

enum { MOST_LISTED = 64 };

/* Splits "he|she|hers". The patterns point into it. */
static inline size_t split_list(const char *list, trawl_pattern patterns[MOST_LISTED])
{
    size_t count = 0;
    while (*list && count < MOST_LISTED) {
        size_t length = strcspn(list, "|");
        patterns[count++] = (trawl_pattern){list, length};
        list += length + (list[length] == '|');
    }
    return count;
}

static inline trawl_dict *dict_of(const char *list, const trawl_options *options)
{
    trawl_pattern patterns[MOST_LISTED];
    trawl_dict *dict;
    assert_int_equal(trawl_dict_build(patterns, split_list(list, patterns), options, &dict),
                     TRAWL_OK);
    return dict;
}

#endif
