# These have their own link line, on which malloc and read are replaced by ones that can fail.
# ../list adds its own, and builds them all.
fault_link_args = ['-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=read']
reader_test_support = files('faults.c', 'harness.c')

input_tests = {}
if zlib.found()
  input_tests += {
    'reader': {'sources': files('test_reader.c', 'packers.c')},
    'pieces': {'sources': files('test_pieces.c', 'packers.c')},
    'unpack': {'sources': files('test_unpack.c', 'packers.c'),
               'args': isal.found() ? ['-DTESTS_ISAL'] : []},
    'unpack-zlib-only': {
      'sources': [files('test_unpack.c', 'packers.c'), reader_sources, gzip_zlib_source],
      'linked': [iconv, dl, utf8proc, threads],
    },
  }
else
  warning('The tests of the reader are skipped: they need zlib.')
endif
script_tests += {'archives': files('test_commands.py'),
                 'pieces-on-threads': files('test_threads.py'), 'members': files('test_members.py')}
threaded_tests += ['pieces-on-threads', 'members']
program_fuzzers += {'reader': files('fuzz_reader.c')}

if cc.has_header('archive.h') and cc.has_header('expat.h')
  program_tests += {'declarations': files('test_declarations.c')}
else
  warning('The test of what is loaded on demand is skipped: it needs the libraries\' headers.')
endif
