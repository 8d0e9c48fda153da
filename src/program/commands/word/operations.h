/* The operations of `trawl word`. Each puts a question to the library and gives its answer. */
#ifndef COMMANDS_WORD_OPERATIONS_H
#define COMMANDS_WORD_OPERATIONS_H

#include <trawl/single.h>

#include "commands/word/answer.h"

typedef struct {
    const trawl_word *words;
    size_t count;
    int32_t *slots; /* one for each letter of the first word, and one more */
    bool variant;   /* the operation's own switch was given, such as --strict or --trace */
    trawl_method method;
} question;

typedef trawl_status operation_fn(const question *asked, answer *reply);

operation_fn tell_all, tell_borders, tell_table, tell_periods, tell_root, tell_primitive,
    tell_conjugate, tell_repeat, tell_square, tell_palindromes, tell_radii, tell_palindrome,
    tell_prefixes, tell_witnesses, tell_search, tell_subsequence, tell_distance, tell_lcs,
    tell_factor;

#endif
