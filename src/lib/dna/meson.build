library_sources += files('anchors.c', 'bases.c', 'costs.c', 'edits.c', 'index.c', 'kernels.c',
                         'keys.c', 'motifs.c', 'plan.c', 'search.c', 'seeds.c', 'sort.c',
                         'stream.c')
