library_tests += {
  'indicator-entries': files('entries.c') + scanning,
  'indicator-random': files('random.c', 'model.c', 'samples.c') + scanning,
}
library_fuzzers += {'indicators': files('fuzz.c') + scanning}
