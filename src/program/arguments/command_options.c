#include "arguments/command_options.h"

#include <assert.h>
#include <string.h>

const option_group general_options = {
    "General",
    (const option_spec[]){
        {GENERAL_HELP, 'h', "help", .help = "show this help"},
        {GENERAL_VERSION, 'V', "version", .help = "show the version"},
        {0},
    },
};

static void add_group(command_options *options, const option_group *group)
{
    for (const option_spec *spec = group->options; spec->id; spec++) {
        assert(options->count < MAX_OPTIONS);
        bool taken = spec->letter && option_with_letter(options, spec->letter);
        options->entries[options->count++] =
            (command_option){group, spec, taken ? 0 : spec->letter};
    }
}

void all_options_of(command_options *options, const command_spec *command)
{
    options->count = 0;
    for (const option_group *const *group = command->groups; group && *group; group++)
        add_group(options, *group);
    add_group(options, &general_options);
}

void listed_options_of(command_options *options, const command_spec *command)
{
    all_options_of(options, command);
    size_t kept = 0;
    for (size_t i = 0; i < options->count; i++) {
        const option_spec *spec = options->entries[i].spec;
        if (spec->help && !(spec->flags & OPTION_REFUSED))
            options->entries[kept++] = options->entries[i];
    }
    options->count = kept;
}

const command_option *option_with_letter(const command_options *options, int letter)
{
    for (size_t i = 0; i < options->count; i++)
        if (options->entries[i].letter == letter)
            return &options->entries[i];
    return NULL;
}

bool option_has_choices(const option_spec *spec)
{
    return spec->value && spec->value[0] >= 'a' && strchr(spec->value, '|');
}

bool option_needs_value(const option_spec *spec)
{
    return spec->value && !(spec->flags & OPTION_OPTIONAL);
}
