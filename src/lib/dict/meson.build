library_sources += files('build.c', 'dict.c', 'filter.c', 'fold.c', 'grow.c', 'indicator.c',
                         'pair.c', 'plan.c', 'sample.c', 'saved.c', 'shortcuts.c', 'shuffle.c',
                         'table.c', 'tree.c', 'validate.c')
