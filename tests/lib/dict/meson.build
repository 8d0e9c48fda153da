scanning = files('../../support/reference.c', '../../support/scanning.c')
library_tests += {
  'dict-build': files('build.c') + scanning,
  'dict-saved': files('saved.c') + scanning,
}
library_fuzzers += {'saved': files('fuzz.c') + scanning}
