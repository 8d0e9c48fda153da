script_tests += {
  'dna-inputs': files('test_inputs.py'),
  'dna-lists': files('test_lists.py'),
  'dna-rows': files('test_rows.py'),
}
threaded_tests += 'dna-rows'
