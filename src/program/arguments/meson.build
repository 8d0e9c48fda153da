program_sources += files('command_options.c', 'completion.c', 'cores.c', 'format_options.c',
                         'help.c', 'manual.c', 'options.c', 'parse.c', 'released.c', 'values.c')
