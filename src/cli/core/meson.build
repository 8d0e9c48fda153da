program_main = files('main.c')

entries = ''
foreach name : commands
  entries += '&@0@_command, '.format(name)
endforeach
program_sources += configure_file(input: 'commands.c.in', output: 'commands.c',
                                  configuration: {'COMMANDS': entries})
