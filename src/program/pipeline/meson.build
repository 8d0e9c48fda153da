program_sources += files('backlog.c', 'cut.c', 'folders.c', 'inputs.c', 'lines.c', 'order.c',
                         'results.c', 'shard.c', 'workers.c')
