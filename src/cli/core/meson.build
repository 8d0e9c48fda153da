program_main = files('main.c')
commands += 'compile'
program_sources += files('attachment.c', 'buffer.c', 'catalog.c', 'commands.c', 'compile.c',
                         'completion.c', 'cores.c', 'escape.c', 'help.c', 'manual.c', 'message.c',
                         'options.c', 'output.c', 'parse.c', 'pattern_options.c', 'patterns.c',
                         'progress.c', 'replace.c', 'table.c', 'values.c')

entries = ''
foreach name : ['grep', 'find', 'count', 'redact', 'dna', 'compile', 'compare', 'explain', 'word']
  entries += name in commands ? '&@0@_command, '.format(name) : ''
endforeach
program_sources += configure_file(input: 'commands.c.in', output: 'command-table.c',
                                  configuration: {'COMMANDS': entries})
