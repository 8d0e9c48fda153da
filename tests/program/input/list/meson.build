list_fuzzer = files('fuzz_list.c', 'load.c')
program_fuzzers += {'list': list_fuzzer, 'workbook': files('fuzz_workbook.c')}
script_tests += {'workbooks': files('test_workbooks.py')}
program_tests += {'table': files('test_table.c')}
input_tests += {'list': {'sources': [files('test_list.c'), list_fuzzer]}}

foreach name, entry : input_tests
  test(name, executable('test-' + name, entry['sources'], reader_test_support,
                        c_args: entry.get('args', []), link_args: fault_link_args,
                        include_directories: test_includes,
                        dependencies: [entry.get('linked', program_dep), zlib, cmocka]),
       suite: 'program', timeout: 300)
endforeach
