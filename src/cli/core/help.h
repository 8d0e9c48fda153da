/* What is made from the commands' definitions. */
#ifndef CLI_CORE_HELP_H
#define CLI_CORE_HELP_H

#include "cli/core/buffer.h"
#include "cli/core/options.h"

/* The program as a whole. It has no options and does not run. */
extern const command_spec program_overview;

/* --help, fitted to standard output. `command` may be &program_overview. */
void format_help(buffer *out, const command_spec *command);

/* trawl(1), in roff. */
void format_manual(buffer *out);

void format_bash_completion(buffer *out);
void format_zsh_completion(buffer *out);
void format_fish_completion(buffer *out);

#endif
