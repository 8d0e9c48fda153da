program_tests += {'saved-list': files('test_saved_list.c')}
script_tests += {'patterns': files('test_patterns.py'),
                 'several-lists': files('test_several_lists.py')}
