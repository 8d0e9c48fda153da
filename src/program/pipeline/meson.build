program_sources += files('backlog.c', 'cut.c', 'delivery.c', 'folders.c', 'inputs.c', 'lines.c',
                         'members.c', 'order.c', 'results.c', 'shard.c', 'workers.c')
