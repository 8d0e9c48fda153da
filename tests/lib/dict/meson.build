scanning = files('../../support/reference.c', '../../support/scanning.c')
library_tests += {
  'dict-build': files('build.c') + scanning,
  'dict-index': files('index.c') + scanning,
  'dict-saved': files('saved.c') + scanning,
}
threaded_tests += 'dict-index'
library_fuzzers += {'saved': files('fuzz.c') + scanning}
