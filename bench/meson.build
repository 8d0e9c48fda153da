executable('bench-library', 'library.c', dependencies: [trawl_dep, dependency('libhs')])
