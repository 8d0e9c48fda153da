/* From the command line to a command's options and operands, by GNU's conventions. An
 * abbreviation that worked in a release keeps its meaning, whatever options are added. */
#ifndef ARGUMENTS_PARSE_H
#define ARGUMENTS_PARSE_H

#include "arguments/options.h"

/* words[0] is the command's name. Reports the first mistake and returns false.
 * Call free_arguments either way. */
bool parse_arguments(arguments *given, const command_spec *command, int count, char **words);

void free_arguments(arguments *given);

#endif
