library_sources += files('address.c', 'entry.c', 'escape.c', 'idn.c', 'ranges.c', 'rules.c',
                         'spellings.c')

# Only its header is needed here: idn.c loads the library when a list calls for it.
idn2 = dependency('libidn2', version: '>= 2.0.0', required: get_option('idn2'))
if idn2.found()
  library_deps += [idn2.partial_dependency(compile_args: true, includes: true), dl]
  library_args += '-DIDN2_LIBRARY="@0@"'.format(host_machine.system() == 'darwin'
                                                ? 'libidn2.0.dylib' : 'libidn2.so.0')
endif
