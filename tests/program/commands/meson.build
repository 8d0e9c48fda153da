subdir('text')
subdir('dna')
program_tests += {'compare-parts': files('compare/compare_parts.c')}
program_fuzzers += {'automaton': files('explain/fuzz_written.c')}
script_tests += {
  'compare-command': files('compare/test_compare.py'),
  'compile': files('test_compile.py'),
  'explain-command': files('explain/test_explain.py'),
  'explain-written': files('explain/test_written.py'),
  'faults': files('test_faults.py'),
  'word-command': files('word/test_word.py'),
}

# The program, with the calls that faults.c can make fail.
wrapped = []
foreach call : ['malloc', 'calloc', 'realloc', 'aligned_alloc', 'posix_memalign', 'strdup',
                'mmap64', 'pthread_create', 'read', 'pread64', 'write', 'fsync', 'rename']
  wrapped += '-Wl,--wrap=' + call
endforeach
test_tools += executable('trawl-faulty', program_main, 'faults.c', dependencies: program_dep,
                         link_args: wrapped)
