wanted = get_option('tests').require(host_machine.system() == 'linux',
                                     error_message: 'the tests need Linux')
cmocka = dependency('cmocka', required: wanted)
if not cmocka.found()
  warning('The tests are skipped: they need Linux and cmocka.')
  subdir_done()
endif

# The tests themselves may use all that Linux has.
cmocka = declare_dependency(dependencies: cmocka, compile_args: '-D_GNU_SOURCE')

test_includes = library_includes + include_directories('.')
if with_program
  test_includes += program_includes
endif
support = static_library('support', 'support/allocator.c', 'support/guard.c',
                         include_directories: test_includes, dependencies: cmocka)

# Exhaustive tests may take a smaller range where all code runs many times slower.
slow = meson.is_cross_build() or get_option('b_coverage') or get_option('b_sanitize') != 'none'
test_env = slow ? {'TRAWL_SLOW_HOST': '1'} : {}

# Each folder adds entries of the form name: sources.
library_tests = {} # cmocka programs, linked with the library
program_tests = {} # the same, linked with the program's parts too
library_fuzzers = {} # LLVMFuzzerTestOneInput; its kept inputs are in fuzz/inputs/NAME
program_fuzzers = {}
script_tests = {} # Python unittest files; see support/command.py
case_tests = {} # .cases files; see cases/run
threaded_tests = [] # the names of those above that ThreadSanitizer should watch
test_tools = [] # targets that script tests run

# These take longest, so they start first, and no core is left to finish one alone.
long_tests = ['cluster', 'faults', 'members', 'scan-random', 'dna-contract']

# These start hundreds of processes, which is slow under a sanitizer, so CI runs them only without.
# The fuzz targets take the same parsers through one.
plain_tests = ['cluster', 'feeds', 'dna-lists', 'dna-laboratory-lists', 'word-command', 'help',
               'explain-written']

subdir('system')
foreach folder : ['word', 'single', 'dict', 'scan', 'indicator', 'uses', 'dna']
  subdir('lib' / folder)
endforeach
if with_program
  foreach folder : ['output', 'arguments', 'input/read', 'input/list', 'input/feed',
                    'input/sequence', 'pipeline', 'patterns', 'commands']
    subdir('program' / folder)
  endforeach
  foreach folder : ['cluster', 'cases', 'docs', 'release']
    subdir(folder)
  endforeach
endif

library_linked = [trawl_dep, threads, xxhash, utf8proc, cmocka]

foreach name, sources : library_tests + program_tests
  of_library = name in library_tests
  test(name, executable('test-' + name, sources, include_directories: test_includes,
                        link_with: support,
                        dependencies: of_library ? library_linked : [program_dep, cmocka]),
       env: test_env, priority: name in long_tests ? 1 : 0,
       suite: [of_library ? 'library' : 'program'] + (name in threaded_tests ? 'threads' : []),
       timeout: 300)
endforeach

# With -Dfuzz=true the targets are libFuzzer's, and a test is a short seeded run from the kept
# inputs. Otherwise it replays them.
foreach name, sources : library_fuzzers + program_fuzzers
  of_library = name in library_fuzzers
  inputs = meson.current_source_dir() / 'fuzz' / 'inputs' / name
  fuzzer = executable('fuzz-' + name, sources, get_option('fuzz') ? [] : 'fuzz/replay.c',
                      include_directories: test_includes, link_with: support,
                      link_args: get_option('fuzz') ? '-fsanitize=fuzzer' : [],
                      dependencies: of_library ? library_linked : [program_dep, cmocka])
  suites = ['fuzz', of_library ? 'library' : 'program']
  if get_option('fuzz')
    test('fuzz-' + name, files('fuzz/run'), args: [fuzzer, inputs], suite: suites, timeout: 300)
  else
    test('replay-' + name, fuzzer, args: inputs, suite: suites, timeout: 300)
  endif
endforeach

if with_program and not meson.is_cross_build()
  # The system's Python comes first, as it is the one that sees the system's packages.
  python = find_program('/usr/bin/python3', 'python3')
  script_env = test_env + {'TRAWL': trawl.full_path(), 'PYTHONDONTWRITEBYTECODE': '1',
                           'TRAWL_SANITIZER': get_option('b_sanitize')}
  foreach name, script : script_tests
    test(name, python, args: [files('support/tap.py'), script], env: script_env,
         depends: [trawl, test_tools], protocol: 'tap', timeout: 600,
         priority: name in long_tests ? 1 : 0,
         suite: ['command'] + (name in plain_tests ? 'plain' : []) +
                (name in threaded_tests ? 'threads' : []))
  endforeach
  if with_python
    subdir('python')
  endif
  foreach name, cases : case_tests
    test(name + '-cases', python, args: [files('cases/run'), trawl, cases], env: script_env,
         protocol: 'tap', timeout: 600,
         suite: ['command'] + (name in threaded_tests ? 'threads' : []))
  endforeach
endif
