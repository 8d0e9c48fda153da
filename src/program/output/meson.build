program_sources += files('buffer.c', 'descriptor.c', 'escape.c', 'gzip.c', 'layout.c',
                         'message.c', 'output.c', 'progress.c', 'whole_file.c')
