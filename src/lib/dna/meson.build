library_sources += files('bases.c', 'costs.c', 'index.c', 'kernels.c', 'motifs.c', 'plan.c', 'search.c',
                         'seeds.c', 'sort.c', 'stream.c')
