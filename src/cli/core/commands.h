/* The commands. Each is defined in its own folder. */
#ifndef CLI_CORE_COMMANDS_H
#define CLI_CORE_COMMANDS_H

#include "cli/core/options.h"

extern const command_spec grep_command, find_command, count_command, redact_command, dna_command,
    compile_command, compare_command, explain_command, word_command, help_command;

/* In the order of --help. Ends with NULL. */
extern const command_spec *const all_commands[];

/* Runs the command that the program's arguments name, and returns its status. */
int run_command_line(int count, char **words);

#endif
