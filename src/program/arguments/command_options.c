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

static void add_group(catalog *options, const option_group *group)
{
    for (const option_spec *spec = group->options; spec->id; spec++) {
        assert(options->count < MAX_OPTIONS);
        bool taken = spec->letter && catalog_find_letter(options, spec->letter);
        options->entries[options->count++] = (catalog_entry){group, spec, taken ? 0 : spec->letter};
    }
}

void catalog_all(catalog *options, const command_spec *command)
{
    options->count = 0;
    for (const option_group *const *group = command->groups; group && *group; group++)
        add_group(options, *group);
    add_group(options, &general_options);
}

void catalog_listed(catalog *options, const command_spec *command)
{
    catalog_all(options, command);
    size_t kept = 0;
    for (size_t i = 0; i < options->count; i++) {
        const option_spec *spec = options->entries[i].spec;
        if (spec->help && !(spec->flags & OPTION_REFUSED))
            options->entries[kept++] = options->entries[i];
    }
    options->count = kept;
}

const catalog_entry *catalog_find_letter(const catalog *options, int letter)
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
