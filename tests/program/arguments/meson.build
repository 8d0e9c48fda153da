program_tests += {'options': files('test_options.c')}
script_tests += {'help': files('test_help.py')}
