/* All the options of one command, in one list: its groups' in order, then --help and --version. */
#ifndef ARGUMENTS_COMMAND_OPTIONS_H
#define ARGUMENTS_COMMAND_OPTIONS_H

#include "arguments/options.h"

enum { MAX_OPTIONS = 160 };
enum { GENERAL_HELP = 1, GENERAL_VERSION };

extern const option_group general_options;

typedef struct {
    const option_group *group;
    const option_spec *spec;
    char letter; /* the option's own, or 0 if an earlier one has it, as grep's -h does */
} command_option;

typedef struct {
    command_option entries[MAX_OPTIONS];
    size_t count;
} command_options;

void all_options_of(command_options *options, const command_spec *command);

/* Only those that are shown to users. */
void listed_options_of(command_options *options, const command_spec *command);

/* NULL if no option has the letter. */
const command_option *option_with_letter(const command_options *options, int letter);

bool option_has_choices(const option_spec *spec);
bool option_needs_value(const option_spec *spec);

#endif
