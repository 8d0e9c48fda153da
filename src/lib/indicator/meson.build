library_sources += files('address.c', 'entry.c')
