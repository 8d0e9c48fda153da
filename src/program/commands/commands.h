/* The commands. Each is defined in its own file or folder. */
#ifndef COMMANDS_COMMANDS_H
#define COMMANDS_COMMANDS_H

#include "arguments/options.h"

extern const command_spec grep_command, find_command, count_command, redact_command,
    replace_command, dna_command, list_command, compile_command, compare_command, explain_command,
    word_command, help_command;

/* In the order of --help. Ends with NULL. */
extern const command_spec *const all_commands[];

/* Runs the command that the program's arguments name, and returns its status. */
int run_command_line(int count, char **words);

#endif
