library_sources += files('memory.c', 'status.c')
