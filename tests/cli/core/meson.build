program_tests += {
  'attachment': files('test_attachment.c'),
  'format': files('test_format.c'),
  'options': files('test_options.c'),
}
script_tests += {
  'compile': files('test_compile.py'),
  'faults': files('test_faults.py'),
  'help': files('test_help.py'),
  'patterns': files('test_patterns.py'),
  'terminal': files('test_terminal.py'),
}
threaded_tests += 'terminal'

# The program, with the calls that faults.c can make fail.
wrapped = []
foreach call : ['malloc', 'calloc', 'realloc', 'aligned_alloc', 'posix_memalign', 'strdup',
                'mmap64', 'pthread_create', 'read', 'pread64', 'write', 'fsync', 'rename']
  wrapped += '-Wl,--wrap=' + call
endforeach
test_tools += executable('trawl-faulty', program_main, 'faults.c', include_directories: includes,
                         dependencies: program_dep, link_args: wrapped)
