program_sources += files('error.c')
