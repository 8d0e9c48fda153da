program_sources += files('batch.c', 'endings.c', 'headers.c', 'kernels.c', 'letters.c',
                         'motif_cells.c', 'motif_columns.c', 'motif_list.c', 'motif_rows.c',
                         'motif_words.c', 'notation.c', 'parser.c', 'record_start.c')
