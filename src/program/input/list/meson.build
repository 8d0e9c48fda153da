program_sources += files('chosen.c', 'columns.c', 'csv.c', 'doubts.c', 'file.c', 'lines.c',
                         'list.c', 'pairs.c', 'plain_lines.c', 'refang.c', 'repeats.c', 'store.c',
                         'table.c')
program_sources += files('cells.c', 'parts.c', 'sheet.c', 'workbook.c', 'xml.c')
