library_tests += {
  'single': files('single.c', 'reference.c', '../word/samples.c'),
  'single-dictionary': files('dictionary.c', 'reference.c', '../word/samples.c'),
}
