/* The options that say what the patterns are, and how they match. */
#ifndef PATTERNS_PATTERN_OPTIONS_H
#define PATTERNS_PATTERN_OPTIONS_H

#include <trawl/dict.h>

#include "arguments/options.h"
#include "patterns/saved_list.h"

/* -e -f -i -w -x --ioc --raw --memory, under "Patterns". */
extern const option_group pattern_options;

/* --trim --comments --column --label-column --sheet --list-encoding, under "Lists". */
extern const option_group list_format_options;

/* --except, for the commands that scan a text with the whole dictionary, or save it. */
extern const option_group except_options;

/* Some ids in pattern_options, and in list_format_options. */
enum { PATTERN_TEXT = 1, PATTERN_FILE, PATTERN_INDICATORS };
enum { LIST_COLUMN = 1, LIST_LABEL_COLUMN, LIST_SHEET };

/* A source is an -e, an -f or an --except. A list is one of the last two. */
bool is_source(const given_option *option);
bool is_list(const given_option *option);
size_t count_sources(const arguments *given, const option_group *group);

typedef struct {
    trawl_options matching;
    bool keep_case; /* --no-ignore-case had the last word */
    reader_options reader;
    list_recipe recipe;
    buffer values; /* which the recipe's settings point into */
} pattern_settings;

/* Reports a bad value or options that exclude each other, and returns false. Either way, free
 * `settings->values`. With `partners` every list is a table, whose columns need not be given. */
bool read_pattern_options(const arguments *given, bool partners, pattern_settings *settings);

/* Warns of each option that only says how patterns match, for a command that matches none. */
void warn_of_matching_options(const arguments *given);

/* The option that asks for what a saved dictionary was not compiled to do, or NULL. An option that
 * is left out asks for nothing. */
const char *contradicting_match_option(const pattern_settings *settings,
                                       const trawl_dict_info *saved, const list_recipe *recipe);
const char *contradicting_list_option(const pattern_settings *settings, const list_recipe *recipe);

#endif
