program_sources += files('guard.c', 'pattern_options.c', 'patterns.c', 'saved_list.c')
