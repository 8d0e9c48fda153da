/* The manual page. */
#include <ctype.h>

#include "arguments/command_options.h"
#include "arguments/help.h"

static const char closing_sections[] =
    ".SH EXIT STATUS\n"
    ".TP\n.B 0\nSuccess.\n"
    ".TP\n.B 1\n\\fBgrep\\fR or \\fBfind\\fR found no match, or \\fBword\\fR answered no.\n"
    ".TP\n.B 2\nAn error. The other files are still scanned, and the results so far are printed.\n"
    ".SH ENVIRONMENT\n"
    ".TP\n.B NO_COLOR\nIf set and not empty, colour is used only when asked for by name.\n"
    ".TP\n.B GREP_COLORS\nThe colours of \\fBtrawl grep\\fR, as for \\fBgrep\\fR(1).\n"
    ".TP\n.B TMPDIR\nWhere a very long line from a pipe or an archive is kept while it is needed.\n"
    ".PP\nThe locale changes nothing.\n"
    ".SH SEE ALSO\n"
    ".BR grep (1),\n.BR iconv (1)\n"
    ".PP\n\\fBtrawl\\-cluster \\-\\-help\\fR tells how to share a run among machines.\n";

/* Adds text so that roff prints it as it is, and a command can be pasted from the page. */
static void add_part(buffer *out, const char *text, size_t length)
{
    static const char special[] = "\\-'`\"^~";
    static const char *const names[] = {"\\e", "\\-", "\\(aq", "\\(ga", "\\(dq", "\\(ha", "\\(ti"};
    if (length > 0 && *text == '.')
        buffer_add_string(out, "\\&");
    for (size_t i = 0; i < length; i++) {
        const char *found = strchr(special, text[i]);
        if (found)
            buffer_add_string(out, names[found - special]);
        else
            buffer_add_byte(out, text[i]);
    }
}

static void add_text(buffer *out, const char *before, const char *text, const char *after)
{
    buffer_add_string(out, before);
    add_part(out, text, strlen(text));
    buffer_add_string(out, after);
}

static void add_sentence(buffer *out, const char *phrase)
{
    buffer_add_byte(out, (char)toupper((unsigned char)*phrase));
    add_text(out, "", phrase + 1, ".\n");
}

static void add_forms(buffer *out, const command_spec *command)
{
    for (const char *form = command->usage; *form;) {
        size_t length = strcspn(form, "\n");
        buffer_printf(out, "\\fBtrawl%s%s\\fR ", *command->name ? " " : "", command->name);
        add_part(out, form, length);
        form += length + (form[length] == '\n');
        buffer_add_string(out, *form ? "\n.br\n" : "\n");
    }
}

static void add_paragraphs(buffer *out, const char *text)
{
    while (text && *text) {
        size_t length = strcspn(text, "\n");
        add_part(out, text, length);
        text += length + strspn(text + length, "\n");
        buffer_add_string(out, *text ? "\n.PP\n" : "\n");
    }
}

static void add_option(buffer *out, const command_option *entry)
{
    const option_spec *spec = entry->spec;
    buffer_add_string(out, ".TP\n");
    if (entry->letter)
        buffer_printf(out, "\\fB\\-%c\\fR%s", entry->letter, spec->name ? ", " : "");
    if (spec->name)
        add_text(out, "\\fB\\-\\-", spec->name, "\\fR");
    if (option_needs_value(spec))
        add_text(out, " \\fI", spec->value, "\\fR");
    else if (spec->value)
        add_text(out, "[=\\fI", spec->value, "\\fR]");
    add_text(out, "\n", spec->help, "\n");
}

static bool has_group(const command_spec *command, const option_group *group)
{
    for (const option_group *const *own = command->groups; own && *own; own++)
        if (*own == group)
            return true;
    return false;
}

/* The first command with the group, under which its options are described. */
static const command_spec *first_with(const command_spec *program, const option_group *group)
{
    const command_spec *const *command = program->commands;
    while (!has_group(*command, group))
        command++;
    return *command;
}

static void add_options(buffer *out, const command_spec *program, const command_spec *command)
{
    command_options options;
    listed_options_of(&options, command);
    const command_option *entry = options.entries;
    for (const char *title = ""; entry->group != &general_options;) {
        const option_group *group = entry->group;
        const command_spec *owner = first_with(program, group);
        if (strcmp(title, group->title) != 0)
            add_text(out, ".SS ", title = group->title, "\n");
        else if (owner != command)
            buffer_add_string(out, ".PP\n");
        for (const char *lead = "\\fB"; entry->group == group; entry++, lead = ", \\fB") {
            const char letter[] = {entry->letter, '\0'};
            if (owner == command) {
                add_option(out, entry);
            } else {
                add_text(out, lead, entry->letter ? "-" : "--", "");
                add_text(out, "", entry->letter ? letter : entry->spec->name, "\\fR");
            }
        }
        if (owner != command)
            buffer_printf(out, ": as for \\fBtrawl %s\\fR.\n", owner->name);
    }
}

static void add_examples(buffer *out, const example_spec *example)
{
    for (buffer_add_string(out, ".SS Examples\n"); example->line; example++) {
        if (example->help)
            add_sentence(out, example->help);
        add_text(out, ".RS 4\n.EX\n", example->line, "\n.EE\n.RE\n");
    }
}

static void add_command(buffer *out, const command_spec *program, const command_spec *command)
{
    buffer_add_string(out, ".SH TRAWL ");
    for (const char *letter = command->name; *letter; letter++)
        buffer_add_byte(out, (char)toupper((unsigned char)*letter));
    buffer_add_byte(out, '\n');
    add_forms(out, command);
    buffer_add_string(out, ".PP\n");
    add_paragraphs(out, command->description);
    if (command->operations)
        buffer_add_string(out, ".SS Operations\n");
    for (const operation_spec *each = command->operations; each && each->name; each++) {
        add_text(out, ".TP\n\\fB", each->name, "\\fR ");
        add_text(out, "", each->operands, "\n");
        add_text(out, "", each->help, "\n");
    }
    add_options(out, program, command);
    add_examples(out, command->examples);
}

void format_manual(buffer *out, const command_spec *program)
{
    buffer_add_string(out, ".TH TRAWL 1 \"\" \"trawl " TRAWL_VERSION "\" \"User Commands\"\n"
                           ".nr HY 0\n.nh\n.ad l\n");
    add_text(out, ".SH NAME\ntrawl \\- ", program->summary, "\n.SH SYNOPSIS\n");
    add_forms(out, program);
    buffer_add_string(out, ".SH DESCRIPTION\n");
    add_paragraphs(out, program->description);
    for (const command_spec *const *command = program->commands; *command; command++) {
        add_text(out, ".TP 10\n.B ", (*command)->name, "\n");
        add_text(out, "", (*command)->summary, "\n");
    }
    add_examples(out, program->examples);
    for (const command_spec *const *command = program->commands; *command; command++)
        add_command(out, program, *command);
    buffer_add_string(out, closing_sections);
}
