program_sources += files('batch.c', 'kernels.c', 'motif_columns.c', 'motif_list.c', 'motif_rows.c',
                         'parser.c', 'record_start.c')
