/* --help, as text for a terminal. */
#include "arguments/help.h"

#include <unistd.h>

#include "arguments/command_options.h"
#include "output/output.h"
#include "system/libc.h"

enum { NARROWEST = 60, WIDEST = 100, OPTION_COLUMN = 29, COMMAND_COLUMN = 12 };

typedef struct {
    buffer *out;
    size_t width;
    const char *bold, *faint, *plain;
} page;

/* Adds words from `column` on, and goes on there in further lines. */
static void add_wrapped(const page *help, size_t column, const char *text, size_t length)
{
    for (size_t room = help->width - column;;) {
        const char *space = length > room ? memrchr(text, ' ', room + 1) : NULL;
        size_t part = space ? (size_t)(space - text) : length;
        buffer_printf(help->out, "%.*s\n", (int)part, text);
        if (!space)
            return;
        buffer_repeat(help->out, ' ', column);
        text += part + 1;
        length -= part + 1;
    }
}

static void add_heading(const page *help, const char *title)
{
    buffer_printf(help->out, "\n%s%s:%s\n", help->bold, title, help->plain);
}

/* Puts `text` at `column` beside the term that began at `start`, or below it if it is too long. */
static void add_meaning(const page *help, size_t start, size_t column, const char *text)
{
    size_t used = help->out->length - start;
    if (used + 2 > column) {
        buffer_add_byte(help->out, '\n');
        used = 0;
    }
    buffer_repeat(help->out, ' ', column - used);
    add_wrapped(help, column, text, strlen(text));
}

static void add_usage(const page *help, const command_spec *command)
{
    buffer_printf(help->out, "%sUsage:%s", help->bold, help->plain);
    const char *indent = "";
    for (const char *form = command->usage; *form; indent = "      ") {
        size_t length = strcspn(form, "\n");
        buffer_printf(help->out, "%s trawl %s%s%.*s\n", indent, command->name,
                      *command->name ? " " : "", (int)length, form);
        form += length + (form[length] == '\n');
    }
    for (const char *paragraph = command->description; paragraph && *paragraph;) {
        size_t length = strcspn(paragraph, "\n");
        buffer_add_byte(help->out, '\n');
        add_wrapped(help, 0, paragraph, length);
        paragraph += length + strspn(paragraph + length, "\n");
    }
}

static void add_commands(const page *help, const command_spec *program)
{
    add_heading(help, "Commands");
    for (const command_spec *const *command = program->commands; *command; command++) {
        size_t start = help->out->length;
        buffer_printf(help->out, "  %s", (*command)->name);
        add_meaning(help, start, COMMAND_COLUMN, (*command)->summary);
    }
}

static void add_operations(const page *help, const operation_spec *operation)
{
    add_heading(help, "Operations");
    for (; operation->name; operation++) {
        size_t start = help->out->length;
        buffer_printf(help->out, "  %s %s", operation->name, operation->operands);
        add_meaning(help, start, OPTION_COLUMN, operation->help);
    }
}

static void add_option(const page *help, const command_option *entry)
{
    const option_spec *spec = entry->spec;
    size_t start = help->out->length;
    if (entry->letter)
        buffer_printf(help->out, "  -%c%s", entry->letter, spec->name ? ", " : "");
    else
        buffer_repeat(help->out, ' ', strlen("  -x, "));
    if (spec->name)
        buffer_printf(help->out, "--%s", spec->name);
    if (spec->value)
        buffer_printf(help->out, option_needs_value(spec) ? " %s" : "[=%s]", spec->value);
    add_meaning(help, start, OPTION_COLUMN, spec->help);
}

static void add_options(const page *help, const command_spec *command)
{
    command_options options;
    listed_options_of(&options, command);
    for (size_t i = 0; i < options.count; i++) {
        const char *title = options.entries[i].group->title;
        if (options.entries[i].group == &general_options)
            break; /* whoever reads this has found them */
        if (i == 0 || strcmp(title, options.entries[i - 1].group->title) != 0)
            add_heading(help, title);
        add_option(help, &options.entries[i]);
    }
}

static void add_examples(const page *help, const example_spec *example)
{
    add_heading(help, "Examples");
    for (; example->line; example++) {
        if (example->help)
            buffer_printf(help->out, "  %s# %s%s\n", help->faint, example->help, help->plain);
        buffer_printf(help->out, "  %s\n", example->line);
    }
}

void format_help(buffer *out, const command_spec *command)
{
    size_t width = terminal_width(STDOUT_FILENO);
    width = width < NARROWEST ? NARROWEST : width > WIDEST ? WIDEST : width;
    page help = color_wanted(COLOR_AUTO, STDOUT_FILENO)
                    ? (page){out, width, COLOR_BOLD, COLOR_FAINT, COLOR_END}
                    : (page){out, width, "", "", ""};
    add_usage(&help, command);
    if (!command->run)
        add_commands(&help, command);
    if (command->operations)
        add_operations(&help, command->operations);
    add_options(&help, command);
    add_examples(&help, command->examples);
}
