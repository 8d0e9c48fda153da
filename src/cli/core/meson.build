program_main = files('main.c')
program_sources += files('attachment.c', 'buffer.c', 'catalog.c', 'commands.c', 'compile.c',
                         'completion.c', 'cores.c', 'escape.c', 'help.c', 'manual.c', 'message.c',
                         'options.c', 'output.c', 'parse.c', 'pattern_options.c', 'patterns.c',
                         'progress.c', 'replace.c', 'table.c', 'values.c', 'watch.c')
