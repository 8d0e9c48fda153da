library_tests += {
  'scan-edges': files('edges.c') + scanning,
  'scan-exhaustive': files('exhaustive.c') + scanning,
  'scan-long': files('long.c') + scanning,
  'scan-random': files('random.c') + scanning,
  'scan-route': files('route.c') + scanning,
  'scan-stream': files('stream.c') + scanning,
  'scan-threads': files('threads.c') + scanning,
}

# SIMDe emulates the AVX-512 kernels, which most machines cannot run.
emulated = []
if host_machine.cpu_family() == 'x86_64' and not slow and cc.has_header('simde/x86/avx512.h')
  foreach name : ['avx512', 'avx512bw']
    emulated += static_library('emulated-' + name,
                               meson.project_source_root() / 'src/lib/scan/x86' / name + '.c',
                               c_args: ['-Dtrawl_@0@_kernels=emulated_@0@_kernels'.format(name),
                                        '-Wno-psabi'],
                               override_options: 'optimization=0',
                               include_directories: [include_directories('emulated'),
                                                     test_includes])
  endforeach
endif
test('scan-kernels',
     executable('test-scan-kernels', 'kernels.c', include_directories: test_includes,
                c_args: emulated.length() > 0 ? '-DEMULATES_AVX512' : [],
                link_with: [support, emulated], dependencies: [trawl_dep, cmocka]),
     suite: 'library', timeout: 300)

library_fuzzers += {'scan': files('fuzz.c') + scanning}
threaded_tests += 'scan-threads'
