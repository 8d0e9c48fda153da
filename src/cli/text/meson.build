program_sources += files('count.c', 'find.c', 'grep.c', 'grep_colors.c', 'grep_context.c',
                         'grep_print.c', 'grep_scan.c', 'grep_select.c', 'redact.c', 'results.c',
                         'sweep.c')
