# These have their own link line, on which malloc and read are replaced by ones that can fail.
fault_link_args = ['-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=read']
reader_test_support = files('faults.c', 'harness.c')

reader_tests = {}
if zlib.found()
  reader_tests += {
    'reader': {'sources': files('test_reader.c', 'packers.c')},
    'unpack': {'sources': files('test_unpack.c', 'packers.c'),
               'args': isal.found() ? ['-DTESTS_ISAL'] : []},
    'unpack-zlib-only': {
      'sources': [files('test_unpack.c', 'packers.c'), reader_sources, gzip_zlib_source],
      'linked': [iconv, utf8proc],
    },
  }
else
  warning('The tests of the reader are skipped: they need zlib.')
endif

foreach name, entry : reader_tests
  test(name, executable('test-' + name, entry['sources'], reader_test_support,
                        c_args: entry.get('args', []), link_args: fault_link_args,
                        include_directories: test_includes,
                        dependencies: [entry.get('linked', program_dep), zlib, cmocka]),
       env: {'CMOCKA_MESSAGE_OUTPUT': 'TAP'}, protocol: 'tap', suite: 'program', timeout: 300)
endforeach
