library_sources += files('build.c', 'dict.c', 'filter.c', 'fold.c', 'format.c', 'grow.c', 'index.c',
                         'load.c', 'pair.c', 'plan.c', 'sample.c', 'save.c', 'shortcuts.c',
                         'shuffle.c', 'table.c', 'texts.c', 'tree.c', 'upgrade.c', 'validate.c',
                         'whole.c')
