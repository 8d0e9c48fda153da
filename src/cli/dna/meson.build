program_sources += files('counts.c', 'dna.c', 'records.c', 'rows.c', 'search.c')
