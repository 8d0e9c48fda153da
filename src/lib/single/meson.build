library_sources += files('build.c', 'duel.c', 'methods.c', 'repeated.c', 'search.c')
