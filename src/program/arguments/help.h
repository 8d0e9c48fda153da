/* What is made from the commands' definitions. */
#ifndef ARGUMENTS_HELP_H
#define ARGUMENTS_HELP_H

#include "arguments/options.h"
#include "output/buffer.h"

/* --help, fitted to standard output. `command` may be the program as a whole, which has commands
 * and does not run. */
void format_help(buffer *out, const command_spec *command);

/* trawl(1), in roff. */
void format_manual(buffer *out, const command_spec *program);

void format_bash_completion(buffer *out, const command_spec *program);
void format_zsh_completion(buffer *out, const command_spec *program);
void format_fish_completion(buffer *out, const command_spec *program);

#endif
