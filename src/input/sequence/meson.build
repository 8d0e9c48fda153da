program_sources += files('batch.c', 'boundary.c', 'kernels.c', 'parser.c',
                         'motif_columns.c', 'motif_list.c', 'motif_table.c')
