/* Commands and their options, as data. The parser, --help, the manual page and the shells'
 * completions are all made from these definitions. */
#ifndef ARGUMENTS_OPTIONS_H
#define ARGUMENTS_OPTIONS_H

#include <stdbool.h>
#include <stddef.h>

#include "output/status.h"

enum {
    OPTION_OPTIONAL = 1, /* the value may be left out, and is given only as --name=VALUE */
    OPTION_DIGITS = 2,   /* -NUM is short for this option with the value NUM; `help` says so */
    OPTION_REFUSED = 4,  /* another tool's option that we lack: `help` says what to do instead */
    OPTION_SHORTENED = 8 /* a choice may be given by any start that no other has */
};

/* Write these with designators: {ID, 'm', "max-count", "NUM", .help = "stop after NUM lines"}. */
typedef struct {
    int id;           /* the group's own number for it, above 0; synonyms share one */
    char letter;      /* or 0 */
    const char *name; /* without dashes, or NULL */
    /* NULL for a switch. "FILE" completes to file names. Lower-case words with bars, "all|first",
     * are the choices, and the parser refuses all else. */
    const char *value;
    const char *help; /* a phrase without a full stop, or NULL to accept it but not list it */
    unsigned flags;
    const char *synonyms; /* more words for the choices, never listed: "every,each|one"; or NULL */
} option_spec;

typedef struct {
    const char *title; /* such as "Patterns"; neighbours with one title are listed as one */
    const option_spec *options; /* ends with {0} */
} option_group;

/* A word that a command takes as its first operand. */
typedef struct {
    const char *name, *operands, *help;
} operation_spec;

typedef struct {
    const char *line; /* as typed, from "trawl" or from the start of the pipeline */
    const char *help; /* a phrase, or NULL */
} example_spec;

/* One use of an option. */
typedef struct {
    const option_group *group;
    const option_spec *spec;
    int id;
    const char *value; /* NULL for a switch, or an optional value that was left out */
    int choice;        /* which of the choices, from 0; -1 with none */
    char spelling[32]; /* "-m" or "--max-count", for messages */
} given_option;

typedef struct command_spec command_spec;

/* A parsed command line. The strings last as long as the program. */
typedef struct {
    const command_spec *command;
    given_option *options; /* in the order given */
    size_t option_count;
    char **operands;
    size_t operand_count;
} arguments;

struct command_spec {
    const char *name;
    const char *summary;               /* a phrase for the list of commands */
    const char *usage;                 /* what follows "trawl NAME ", one form a line */
    const char *description;           /* paragraphs, parted by "\n"; they are wrapped when shown */
    const option_group *const *groups; /* ends with NULL; --help and --version are added */
    const operation_spec *operations;  /* ends with {0}, or is NULL; `run` looks them up itself */
    const command_spec *const *commands; /* if its operand names a command; ends with NULL */
    const example_spec *examples;        /* ends with {0} */
    /* Returns the exit status. main then flushes standard output, and makes the status
     * STATUS_ERROR if any of it could not be written. */
    int (*run)(const arguments *given);
};

/* The group's next option after `previous`, which is NULL at first; NULL after the last. */
const given_option *next_option(const arguments *given, const option_group *group,
                                const given_option *previous);

/* The last use of an option, or NULL. */
const given_option *last_option(const arguments *given, const option_group *group, int id);

/* Reports a mistake on the command line, and points to the command's --help. Returns false. */
bool usage_error(const arguments *given, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Finds the name that a mistyped word was most likely meant to be. Start from {.word = WORD} and
 * offer each name; `nearest` stays NULL if none is close. */
typedef struct {
    const char *word, *nearest;
    size_t distance;
} suggestion;

void suggestion_offer(suggestion *best, const char *name);

#endif
