program_tests += {
  'lines': files('test_lines.c'),
  'pipeline': files('test_pipeline.c'),
}
threaded_tests += 'pipeline'
