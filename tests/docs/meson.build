script_tests += {'docs': files('test_docs.py'), 'includes': files('test_includes.py')}
test_tools += executable('scan', '../../examples/scan.c', dependencies: trawl_dep)
