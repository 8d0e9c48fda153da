script_tests += {
  'text-against-brute-force': files('test_against_brute_force.py'),
  'text-against-gnu': files('test_against_gnu.py'),
  'text-inputs': files('test_inputs.py'),
  'text-limits': files('test_limits.py'),
}
case_tests += {'text': files('text.cases'), 'replace': files('replace.cases')}
threaded_tests += ['text-against-brute-force', 'text-against-gnu', 'text-inputs']
