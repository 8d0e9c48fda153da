library_tests += {'single': files('single.c', 'reference.c', '../word/samples.c')}
