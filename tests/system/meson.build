library_tests += {'fallbacks': files('fallbacks.c')}
script_tests += {'portable': files('test_portable.py'), 'packages': files('test_packages.py')}
