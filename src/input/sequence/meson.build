program_sources += files('batch.c', 'boundary.c', 'kernels.c', 'motif_list.c', 'motif_table.c',
                         'parser.c')
