library_sources += files('build.c', 'dict.c', 'fold.c', 'grow.c', 'indicator.c', 'pair.c', 'plan.c',
                         'sample.c', 'saved.c', 'shortcuts.c', 'shuffle.c', 'sieve.c', 'sound.c',
                         'table.c', 'tree.c')
