#include "arguments/released.h"

#include <stdbool.h>
#include <string.h>

#define PATTERNS_1                                                                                 \
    " regexp file ignore-case no-ignore-case word-regexp line-regexp ioc raw memory trim comments" \
    " column label-column list-encoding "
#define TEXT_1                                                                                     \
    PATTERNS_1 "recursive dereference-recursive include exclude exclude-dir encoding threads "     \
               "shard "
#define TABLE_1 " json csv no-header "
#define TEXT_2 " sheet except members "

/* Oldest first. Each release adds rows for its new names, the refused ones too; no row changes. */
static const struct {
    int release;
    const char *command; /* NULL for all */
    const char *names;   /* each between spaces */
} released[] = {
    {1, NULL, " help version "},
    {1, "grep",
     TEXT_1 "invert-match max-count count files-with-matches files-without-match quiet silent "
            "only-matching line-number byte-offset with-filename no-filename label null null-data "
            "after-context before-context context color colour line-buffered no-messages "
            "fixed-strings text binary-files tally-lines lines-before basic-regexp binary devices "
            "directories exclude-from extended-regexp group-separator initial-tab "
            "no-group-separator perl-regexp unix-byte-offsets "},
    {1, "find", TEXT_1 TABLE_1 "match tally-lines lines-before "},
    {1, "count", TEXT_1 TABLE_1 "found missing top "},
    {1, "redact", TEXT_1 "with "},
    {1, "dna",
     TABLE_1 "pattern pattern-file file only-positive-strand max-mismatch circular column "
             "label-column list-encoding degenerate ignore-case use-fmi bed gtf count records "
             "invert-match threads shard hide-matched non-greedy use-regexp "},
    {1, "compile", PATTERNS_1 "output null-data "},
    {1, "compare", PATTERNS_1 TABLE_1 "engines sweep plot time-limit "},
    {1, "explain", PATTERNS_1 "dot table trace plan "},
    {1, "word", " bytes json strict prefix even with align "},
    {1, "help", " man completion "},

    {2, "grep", TEXT_2},
    {2, "find", TEXT_2 "show "},
    {2, "count", TEXT_2 "show "},
    {2, "redact", TEXT_2},
    {2, "replace", TEXT_1 TEXT_2},
    {2, "dna",
     " sheet members exclude by-seq edits pam pam5 region ungap protein il paired out1 out2 "
     "out-file "},
    {2, "list", PATTERNS_1 TABLE_1 "sheet "},
    {2, "compile", " sheet except "},
    {2, "compare", " sheet "},
    {2, "explain", " sheet automaton "},
    {2, "word", " odd trace "},
};

static bool is_among(const char *names, const char *name)
{
    for (const char *at = names; (at = strstr(at, name)); at++)
        if (at[-1] == ' ' && at[strlen(name)] == ' ')
            return true;
    return false;
}

int first_release_of(const char *command, const char *name)
{
    for (size_t i = 0; i < sizeof released / sizeof *released; i++)
        if ((!released[i].command || strcmp(released[i].command, command) == 0) &&
            is_among(released[i].names, name))
            return released[i].release;
    return NOT_RELEASED;
}
