program_tests += {'compare-parts': files('compare_parts.c')}
script_tests += {
  'compare-command': files('test_compare.py'),
  'explain-command': files('test_explain.py'),
  'word-command': files('test_word.py'),
}
