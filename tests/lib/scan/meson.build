library_tests += {
  'scan-edges': files('edges.c') + scanning,
  'scan-exhaustive': files('exhaustive.c') + scanning,
  'scan-kernels': files('kernels.c'),
  'scan-random': files('random.c') + scanning,
  'scan-route': files('route.c') + scanning,
  'scan-stream': files('stream.c') + scanning,
  'scan-threads': files('threads.c') + scanning,
}
library_fuzzers += {'scan': files('fuzz.c') + scanning}
threaded_tests += 'scan-threads'
