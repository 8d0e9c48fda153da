list_sources = files('columns.c', 'doubts.c', 'file.c', 'indicator.c', 'lines.c', 'list.c',
                     'repeats.c', 'csv.c', 'table.c')
program_sources += list_sources
