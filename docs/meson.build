# The program writes its own manual page and completions, from the definitions of its options.
if not meson.can_run_host_binaries()
  warning('No manual page or completions are made: this machine cannot run the program.')
  subdir_done()
endif

custom_target('manual', output: 'trawl.1', command: [trawl, 'help', '--man'], capture: true,
              install: true, install_dir: get_option('mandir') / 'man1')

foreach shell, place : {'bash': ['bash-completion/completions', 'trawl'],
                        'zsh': ['zsh/site-functions', '_trawl'],
                        'fish': ['fish/vendor_completions.d', 'trawl.fish']}
  custom_target(shell + '-completion', output: place[1], capture: true,
                command: [trawl, 'help', '--completion', shell],
                install: true, install_dir: get_option('datadir') / place[0])
endforeach
