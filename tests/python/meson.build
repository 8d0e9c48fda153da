# The extension again, with allocations that can be counted and made to fail.
wrapping = []
foreach name : ['malloc', 'calloc', 'realloc', 'posix_memalign', 'free']
  wrapping += '-Wl,--wrap=' + name
endforeach
faulty_extension = shared_module('faulty', 'faults.c', link_whole: extension_parts,
                                 dependencies: trawl_dep, link_args: wrapping, name_prefix: '')

package_env = script_env + {'PYTHONPATH': package_build_root,
                            'TRAWL_FAULTY_EXTENSION': faulty_extension.full_path()}
sanitizers = get_option('b_sanitize')
if sanitizers.contains('address') and cc.get_id() == 'gcc'
  # The interpreter lacks the runtime, and never frees all it has; test_failures.py counts leaks.
  runtime = run_command(cc.cmd_array(), '-print-file-name=libasan.so', check: true).stdout().strip()
  package_env += {'LD_PRELOAD': runtime, 'ASAN_OPTIONS': 'exitcode=99:detect_leaks=0',
                  'PYTHONMALLOC': 'malloc'}
elif sanitizers != 'none'
  message('The Python package is not tested: of the sanitizers, only gcc\'s ASan can be preloaded.')
  subdir_done()
endif

foreach name : ['matches', 'interface', 'saved', 'failures', 'threads', 'motifs_and_words']
  test('python-' + name.replace('_', '-'), python_installation,
       args: files('../support/tap.py', 'test_' + name + '.py'), env: package_env,
       depends: [trawl, extension, package_copies, faulty_extension], protocol: 'tap',
       timeout: 300, suite: 'python')
endforeach
