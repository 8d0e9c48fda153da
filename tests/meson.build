cmocka = dependency('cmocka', required: get_option('tests'))
if not cmocka.found()
  warning('The tests are skipped: they need cmocka.')
  subdir_done()
endif

test_includes = includes + include_directories('.')
support = static_library('support', 'support/allocator.c', 'support/guard.c',
                         include_directories: test_includes, dependencies: cmocka)

# Each folder adds entries of the form name: sources.
library_tests = {} # cmocka programs, linked with the library
program_tests = {} # the same, linked with the program's parts too
library_fuzzers = {} # LLVMFuzzerTestOneInput; its kept inputs are in fuzz/inputs/NAME
program_fuzzers = {}
script_tests = {} # Python unittest files, which find the program in $TRAWL

foreach folder : ['base', 'word', 'single', 'dict', 'scan', 'dna']
  subdir(folder)
endforeach
if with_program
  foreach folder : ['input/read', 'input/list', 'input/pipeline', 'input/sequence',
                    'cli/core', 'cli/text', 'cli/dna', 'cli/study', 'cluster']
    subdir(folder)
  endforeach
endif

foreach name, sources : library_tests + program_tests
  linked = name in library_tests ? [trawl_dep, threads, xxhash, utf8proc] : [program_dep]
  test(name, executable('test-' + name, sources, include_directories: test_includes,
                        link_with: support, dependencies: linked + cmocka),
       suite: name in library_tests ? 'library' : 'program', timeout: 300)
endforeach
