executable('bench-library', 'library.c', dependencies: [trawl_dep, dependency('libhs')])
executable('bench-distance', 'distance.c', '../tests/lib/word/samples.c',
           include_directories: include_directories('../tests'), dependencies: trawl_dep)
executable('bench-motifs', 'motifs.c', dependencies: trawl_dep)
