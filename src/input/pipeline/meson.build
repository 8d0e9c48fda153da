program_sources += files('backlog.c', 'cut.c', 'inputs.c', 'lines.c', 'order.c', 'plain.c',
                         'shard.c', 'walk.c', 'workers.c')
