library_sources += files('cpu.c', 'memory.c', 'status.c', 'utf8.c')
