/* The options that say what the patterns are, and how they match. */
#ifndef PATTERNS_PATTERN_OPTIONS_H
#define PATTERNS_PATTERN_OPTIONS_H

#include <trawl/dict.h>

#include "arguments/options.h"
#include "patterns/saved_list.h"

/* -e -f -i -w -x --ioc --raw --memory, under "Patterns". */
extern const option_group pattern_options;

/* --trim --comments --column --label-column --list-encoding, under "Lists". */
extern const option_group list_format_options;

enum { PATTERN_TEXT = 1, PATTERN_FILE }; /* the ids of -e and -f in pattern_options */

typedef struct {
    trawl_options matching;
    bool keep_case; /* --no-ignore-case had the last word */
    list_options list;
    reader_options reader;
    list_recipe recipe;
} pattern_settings;

/* Reports a bad value or options that exclude each other, and returns false. */
bool read_pattern_options(const arguments *given, pattern_settings *settings);

/* The option that asks for what a saved dictionary was not compiled to do, or NULL. An option that
 * is left out asks for nothing. */
const char *contradicting_option(const pattern_settings *settings, const trawl_dict_info *saved,
                                 const list_recipe *recipe);

#endif
