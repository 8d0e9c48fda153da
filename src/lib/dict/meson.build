library_sources += files('build.c', 'deal.c', 'dict.c', 'filter.c', 'fold.c', 'format.c', 'grow.c',
                         'index.c', 'load.c', 'paths.c', 'plan.c', 'plan_index.c', 'probe.c',
                         'sample.c', 'save.c', 'shortcuts.c', 'table.c', 'texts.c', 'tree.c',
                         'upgrade.c', 'validate.c', 'whole.c')
