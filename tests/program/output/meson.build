program_tests += {'format': files('test_format.c')}
script_tests += {'terminal': files('test_terminal.py')}
threaded_tests += 'terminal'
