library_sources += files('first.c', 'replace.c')
