executable('bench-library', 'scans/contender.c', 'scans/crate.c', 'scans/main.c', 'scans/trawl.c',
           'scans/vectorscan.c',
           dependencies: [trawl_dep, xxhash, dependency('libhs'),
                          cc.find_library('dl', required: false)])
executable('trawl-avx2', program_main, 'avx2.c',
           link_args: '-Wl,--wrap=trawl_best_isa,--wrap=trawl_isa_usable',
           dependencies: [archives, program_dep])
executable('bench-distance', 'distance.c', '../tests/lib/word/samples.c',
           include_directories: include_directories('../tests'), dependencies: trawl_dep)
executable('bench-motifs', 'motifs.c', dependencies: trawl_dep)
executable('bench-edlib-loop', 'edlib_loop.c', dependencies: cc.find_library('edlib'))
