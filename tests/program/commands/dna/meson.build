script_tests += {
  'dna-inputs': files('test_inputs.py'),
  'dna-laboratory-lists': files('test_laboratory_lists.py'),
  'dna-outputs': files('test_outputs.py'),
  'dna-searches': files('test_searches.py'),
  'dna-lists': files('test_lists.py'),
  'dna-rows': files('test_rows.py'),
}
threaded_tests += ['dna-rows', 'dna-outputs']
