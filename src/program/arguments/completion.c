/* Completion scripts for bash, zsh and fish. */
#include "arguments/command_options.h"
#include "arguments/help.h"

static bool takes_file(const option_spec *spec)
{
    return spec->value && strncmp(spec->value, "FILE", strlen("FILE")) == 0;
}

/* Whether the first operand is one of a set of words, which add_operations lists. */
static bool has_operations(const command_spec *command)
{
    return command->operations || command->commands;
}

static void add_command_names(buffer *out, const command_spec *program)
{
    for (const command_spec *const *command = program->commands; *command; command++)
        buffer_printf(out, "%s%s", command == program->commands ? "" : " ", (*command)->name);
}

static void add_operations(buffer *out, const command_spec *command)
{
    if (command->commands)
        add_command_names(out, command);
    for (const operation_spec *each = command->operations; each && each->name; each++)
        buffer_printf(out, "%s%s", each == command->operations ? "" : " ", each->name);
}

static void add_choices(buffer *out, const option_spec *spec)
{
    for (const char *at = spec->value; *at; at++)
        buffer_add_byte(out, *at == '|' ? ' ' : *at);
}

/* Adds text within single quotes, with a backslash before each byte that is in `special`. */
static void add_quoted(buffer *out, const char *text, const char *special)
{
    for (; *text; text++) {
        if (strchr(special, *text))
            buffer_add_byte(out, '\\');
        if (*text == '\'')
            buffer_add_string(out, "'\\''");
        else
            buffer_add_byte(out, *text);
    }
}

static void add_spellings(buffer *out, const command_option *entry, const char *separator)
{
    if (entry->letter)
        buffer_printf(out, "-%c%s", entry->letter, entry->spec->name ? separator : "");
    if (entry->spec->name)
        buffer_printf(out, "--%s", entry->spec->name);
}

static void add_bash_command(buffer *out, const command_spec *command)
{
    command_options options;
    listed_options_of(&options, command);
    buffer_printf(out, "    %s)\n        options='", command->name);
    for (size_t i = 0; i < options.count; i++) {
        buffer_add_string(out, i ? " " : "");
        add_spellings(out, &options.entries[i], " ");
    }
    buffer_add_string(out, "'\n        operations='");
    add_operations(out, command);
    buffer_add_string(out, "'\n        case $option in\n");
    for (size_t i = 0; i < options.count; i++) {
        const option_spec *spec = options.entries[i].spec;
        if (!spec->value)
            continue;
        buffer_add_string(out, "        ");
        add_spellings(out, &options.entries[i], " | ");
        buffer_add_string(out, option_needs_value(spec) ? ") " : ") [[ $joined ]] && ");
        buffer_printf(out, "kind=%s words='", takes_file(spec) ? "file" : "value");
        if (option_has_choices(spec))
            add_choices(out, spec);
        buffer_add_string(out, "' ;;\n");
    }
    buffer_add_string(out, "        esac\n        ;;\n");
}

void format_bash_completion(buffer *out, const command_spec *program)
{
    buffer_add_string(out, "# bash completion for trawl\n"
                           "_trawl() {\n"
                           "    local word=$2 option=$3 joined='' kind='' words=''\n"
                           "    local options='--help --version' operations=''\n"
                           "    if [[ ${COMP_WORDS[COMP_CWORD]} == = ]]; then\n"
                           "        word='' joined=yes\n"
                           "    elif [[ $option == = ]]; then\n"
                           "        option=${COMP_WORDS[COMP_CWORD - 2]} joined=yes\n"
                           "    fi\n"
                           "    ((COMP_CWORD > 1)) && case ${COMP_WORDS[1]} in\n");
    for (const command_spec *const *command = program->commands; *command; command++)
        add_bash_command(out, *command);
    buffer_add_string(out, "    esac\n"
                           "    if [[ $kind == value ]]; then\n"
                           "        compopt +o default 2>/dev/null\n"
                           "    elif [[ $kind == file ]]; then\n"
                           "        words=''\n"
                           "    elif [[ $word == -* ]]; then\n"
                           "        words=$options\n"
                           "    elif ((COMP_CWORD == 2)); then\n"
                           "        words=$operations\n"
                           "    elif ((COMP_CWORD == 1)); then\n"
                           "        words='");
    add_command_names(out, program);
    buffer_add_string(out, "'\n"
                           "    fi\n"
                           "    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$word\")\n"
                           "}\n"
                           "complete -o default -F _trawl trawl\n");
}

/* One line of _arguments, for the option's letter or for its name. */
static void add_zsh_option(buffer *out, const option_spec *spec, char letter)
{
    bool needed = option_needs_value(spec);
    if (letter)
        buffer_printf(out, "        '*-%c%s[", letter, needed ? "+" : "");
    else
        buffer_printf(out, "        '*--%s%s[", spec->name, needed ? "=" : spec->value ? "=-" : "");
    add_quoted(out, spec->help, "\\[]:");
    buffer_add_byte(out, ']');
    if (needed || (spec->value && !letter)) {
        buffer_add_string(out, needed ? ":" : "::");
        add_quoted(out, spec->value, ":");
        if (option_has_choices(spec)) {
            buffer_add_string(out, ":(");
            add_choices(out, spec);
            buffer_add_byte(out, ')');
        } else {
            buffer_add_string(out, takes_file(spec) ? ":_files" : ": ");
        }
    }
    buffer_add_string(out, "' \\\n");
}

static void add_zsh_command(buffer *out, const command_spec *command)
{
    command_options options;
    listed_options_of(&options, command);
    buffer_printf(out, "%s)\n    _arguments -s -S \\\n", command->name);
    for (size_t i = 0; i < options.count; i++) {
        const command_option *entry = &options.entries[i];
        if (entry->letter)
            add_zsh_option(out, entry->spec, entry->letter);
        if (entry->spec->name)
            add_zsh_option(out, entry->spec, 0);
    }
    if (has_operations(command)) {
        buffer_add_string(out, "        '1:operation:(");
        add_operations(out, command);
        buffer_add_string(out, ")' \\\n");
    }
    buffer_add_string(out, "        '*:file:_files'\n    ;;\n");
}

void format_zsh_completion(buffer *out, const command_spec *program)
{
    buffer_add_string(out, "#compdef trawl\n\nif ((CURRENT == 2)); then\n    local commands=(\n");
    for (const command_spec *const *command = program->commands; *command; command++) {
        buffer_printf(out, "        '%s:", (*command)->name);
        add_quoted(out, (*command)->summary, "\\");
        buffer_add_string(out, "'\n");
    }
    buffer_add_string(out, "    )\n    _describe command commands\n    return\nfi\n\n"
                           "shift words\n((CURRENT--))\ncase $words[1] in\n");
    for (const command_spec *const *command = program->commands; *command; command++)
        add_zsh_command(out, *command);
    buffer_add_string(out, "esac\n");
}

static void add_fish_description(buffer *out, const char *text)
{
    buffer_add_string(out, " -d '");
    add_quoted(out, text, "\\");
    buffer_add_string(out, "'\n");
}

static void add_fish_command(buffer *out, const command_spec *command)
{
    buffer_printf(out, "\ncomplete -c trawl -n '__trawl_at 1' -f -a %s", command->name);
    add_fish_description(out, command->summary);
    if (has_operations(command)) {
        buffer_printf(out, "complete -c trawl -n '__trawl_in %s; and __trawl_at 2' -f -a '",
                      command->name);
        add_operations(out, command);
        buffer_add_string(out, "'\n");
    }
    command_options options;
    listed_options_of(&options, command);
    for (size_t i = 0; i < options.count; i++) {
        const option_spec *spec = options.entries[i].spec;
        buffer_printf(out, "complete -c trawl -n '__trawl_in %s'", command->name);
        if (options.entries[i].letter)
            buffer_printf(out, " -s %c", options.entries[i].letter);
        if (spec->name)
            buffer_printf(out, " -l %s", spec->name);
        if (option_needs_value(spec))
            buffer_add_string(out, takes_file(spec) ? " -r" : " -x");
        if (option_has_choices(spec)) {
            buffer_add_string(out, " -a '");
            add_choices(out, spec);
            buffer_add_byte(out, '\'');
        }
        add_fish_description(out, spec->help);
    }
}

void format_fish_completion(buffer *out, const command_spec *program)
{
    buffer_add_string(out, "# fish completion for trawl\n"
                           "function __trawl_at\n"
                           "    test (count (commandline -opc)) -eq $argv[1]\n"
                           "end\n"
                           "function __trawl_in\n"
                           "    set -l words (commandline -opc)\n"
                           "    test \"$words[2]\" = $argv[1]\n"
                           "end\n");
    for (const command_spec *const *command = program->commands; *command; command++)
        add_fish_command(out, *command);
}
