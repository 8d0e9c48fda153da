library_sources += files('address.c', 'entry.c', 'escape.c', 'idn.c', 'ranges.c', 'rules.c',
                         'spellings.c')

# Only its header is needed here: idn.c loads the library when a list calls for it. As one of
# library_deps it would go into trawl.pc, and a static link would ask for it.
idn2 = dependency('libidn2', version: '>= 2.0.0', required: get_option('idn2'))
if idn2.found()
  library_deps += dl
  library_args += '-I' + idn2.get_variable(pkgconfig: 'includedir')
  library_args += '-DIDN2_LIBRARY="@0@"'.format(host_machine.system() == 'darwin'
                                                ? 'libidn2.0.dylib' : 'libidn2.so.0')
endif
