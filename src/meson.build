# A folder includes only the folders that are entered before it.

xxhash = dependency('libxxhash')
utf8proc = dependency('libutf8proc')
threads = dependency('threads')

library_sources = []
library_kernels = [] # static libraries, each compiled for one instruction set
foreach folder : ['base', 'word', 'single', 'dict', 'scan', 'dna']
  subdir(folder)
endforeach

libtrawl = both_libraries('trawl', library_sources,
                          link_whole: library_kernels,
                          include_directories: includes,
                          dependencies: [xxhash, utf8proc],
                          gnu_symbol_visibility: 'hidden',
                          version: meson.project_version(),
                          install: true)
trawl_dep = declare_dependency(link_with: libtrawl.get_static_lib(),
                               include_directories: public_includes)

if with_program
  program_sources = []
  program_kernels = []
  program_deps = [trawl_dep, threads, xxhash, utf8proc]
  program_args = []
  foreach folder : ['input/read', 'input/list', 'input/pipeline', 'input/sequence',
                    'cli/core', 'cli/text', 'cli/dna', 'cli/study', 'cluster']
    subdir(folder)
  endforeach

  # All of the program but main, so that the tests can link it too.
  program_parts = static_library('program', program_sources,
                                 link_whole: program_kernels,
                                 c_args: program_args,
                                 include_directories: includes,
                                 dependencies: program_deps)
  program_dep = declare_dependency(link_with: program_parts, dependencies: program_deps,
                                   compile_args: program_args)
endif
