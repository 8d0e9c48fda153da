script_tests += {'docs': files('test_docs.py'), 'includes': files('test_includes.py')}
foreach name : ['scan', 'replace']
  test_tools += executable(name, '../../examples' / name + '.c', dependencies: trawl_dep)
endforeach
