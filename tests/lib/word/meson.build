word_definitions = files('definitions.c', 'definitions_of_several.c')
library_tests += {
  'word': files('word.c', 'samples.c') + word_definitions,
  'word-limits': files('limits.c', 'samples.c'),
}
library_fuzzers += {'word': files('fuzz.c', '../single/reference.c') + word_definitions}
