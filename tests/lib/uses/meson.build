library_tests += {
  'first': files('first.c') + scanning,
  'replace': files('replace.c') + scanning,
}
