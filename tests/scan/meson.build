scanning = files('../support/reference.c', '../support/scanning.c')
library_tests += {
  'scan-exhaustive': files('exhaustive.c') + scanning,
  'scan-random': files('random.c') + scanning,
}
