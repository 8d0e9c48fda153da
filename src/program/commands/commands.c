/* Choosing the command, and the one command that is about the others. */
#include "commands/commands.h"

#include "arguments/command_options.h"
#include "arguments/help.h"
#include "arguments/parse.h"
#include "output/message.h"
#include "output/output.h"

const command_spec *const all_commands[] = {
    &grep_command,
    &find_command,
    &count_command,
    &redact_command,
    &replace_command,
    &dna_command,
    &list_command,
    &compile_command,
    &compare_command,
    &explain_command,
    &word_command,
    &help_command,
    NULL,
};

static const command_spec program_overview = {
    .name = "",
    .summary = "find every entry of a dictionary in one pass",
    .usage = "COMMAND [OPTION]... [FILE]...\n"
             "COMMAND --help\n"
             "--version",
    .description = "Finds every entry of a dictionary, from one pattern to millions, in one pass "
                   "over files of any size. Patterns are plain text, not regular expressions.\n"
                   "A FILE may be compressed, or an archive. No FILE, or -, is standard input. "
                   "Options may follow operands, and -- ends them.",
    .commands = all_commands,
    .examples =
        (const example_spec[]){
            {"trawl grep -i -f keywords.txt app.log", "the lines that hold any keyword"},
            {"trawl count -f keywords.txt app.log", "how often each keyword occurs"},
            {"trawl find --ioc -f feed.json -r logs", "where a threat feed's indicators occur"},
            {"trawl dna -f enzymes.fa plasmid.fa", "restriction sites, on both strands"},
            {0},
        },
};

static const command_spec *find_command_named(const char *name)
{
    suggestion best = {.word = name};
    for (const command_spec *const *command = all_commands; *command; command++) {
        if (strcmp((*command)->name, name) == 0)
            return *command;
        suggestion_offer(&best, (*command)->name);
    }
    if (name[0] == '-')
        report_error("a command comes before the options, as in 'trawl grep %s' "
                     "(see 'trawl --help')",
                     name);
    else if (best.nearest)
        report_error("unknown command '%s'; did you mean '%s'?", name, best.nearest);
    else
        report_error("unknown command '%s' (see 'trawl --help')", name);
    return NULL;
}

/* A failure to write shows in the exit status when output is closed. */
static int print_and_free(buffer *text)
{
    output_buffer(text);
    buffer_free(text);
    return STATUS_OK;
}

static int print_help(const command_spec *command)
{
    buffer text = {0};
    format_help(&text, command);
    return print_and_free(&text);
}

static int print_version(void)
{
    static const char version[] = "trawl " TRAWL_VERSION "\n";
    output_write(version, strlen(version));
    return STATUS_OK;
}

enum { MAN = 1, COMPLETION };

static const option_group help_options = {
    "Options",
    (const option_spec[]){
        {MAN, .name = "man", .help = "print the manual page, in roff"},
        {COMPLETION, 0, "completion", "bash|zsh|fish", .help = "print a shell's completion script"},
        {0},
    },
};

static int run_help(const arguments *given)
{
    static void (*const completions[])(buffer *, const command_spec *) = {
        format_bash_completion, format_zsh_completion, format_fish_completion};
    if (given->option_count + given->operand_count > 1) {
        usage_error(given, "help shows one thing at a time");
        return STATUS_ERROR;
    }
    if (given->option_count == 0) {
        const command_spec *command =
            given->operand_count ? find_command_named(given->operands[0]) : &program_overview;
        return command ? print_help(command) : STATUS_ERROR;
    }
    buffer text = {0};
    (given->options->id == MAN ? format_manual
                               : completions[given->options->choice])(&text, &program_overview);
    return print_and_free(&text);
}

const command_spec help_command = {
    .name = "help",
    .summary = "show a command's options and examples",
    .usage = "[COMMAND]\n--man\n--completion SHELL",
    .description = "Shows the help of a command, the whole manual, or a completion script.",
    .groups = (const option_group *const[]){&help_options, NULL},
    .commands = all_commands,
    .examples =
        (const example_spec[]){
            {"trawl help --man | man -l -", "read the manual without installing it"},
            {"source <(trawl help --completion bash)", "complete options in this shell"},
            {0},
        },
    .run = run_help,
};

static int run_command(const arguments *given)
{
    if (last_option(given, &general_options, GENERAL_HELP))
        return print_help(given->command);
    if (last_option(given, &general_options, GENERAL_VERSION))
        return print_version();
    return given->command->run(given);
}

int run_command_line(int count, char **words)
{
    if (count < 2) {
        report_error("give a command, such as grep, find, count or dna (see 'trawl --help')");
        return STATUS_ERROR;
    }
    if (strcmp(words[1], "--help") == 0 || strcmp(words[1], "-h") == 0)
        return print_help(&program_overview);
    if (strcmp(words[1], "--version") == 0 || strcmp(words[1], "-V") == 0)
        return print_version();
    const command_spec *command = find_command_named(words[1]);
    if (!command)
        return STATUS_ERROR;
    arguments given;
    bool parsed = parse_arguments(&given, command, count - 1, words + 1);
    int status = parsed ? run_command(&given) : STATUS_ERROR;
    free_arguments(&given);
    return status;
}
