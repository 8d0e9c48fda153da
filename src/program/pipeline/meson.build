program_sources += files('backlog.c', 'cut.c', 'delivery.c', 'folders.c', 'inputs.c', 'lines.c',
                         'order.c', 'results.c', 'shard.c', 'workers.c')
