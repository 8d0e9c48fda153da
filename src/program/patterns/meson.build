program_sources += files('choices.c', 'guard.c', 'partners.c', 'pattern_options.c', 'patterns.c',
                         'saved_file.c', 'saved_list.c', 'sources.c')
