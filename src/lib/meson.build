# A folder includes only the folders that are entered before it.
library_includes = [public_includes, system_includes, include_directories('.')]
library_sources = []
library_deps = [xxhash, utf8proc]
library_args = []
library_kernels = [] # static libraries, each compiled for one instruction set
foreach folder : ['base', 'word', 'single', 'indicator', 'dict', 'scan', 'uses', 'dna']
  subdir(folder)
endforeach

libtrawl = both_libraries('trawl', library_sources,
                          link_whole: library_kernels,
                          include_directories: library_includes,
                          c_args: library_args,
                          dependencies: library_deps,
                          gnu_symbol_visibility: 'hidden',
                          version: meson.project_version(),
                          install: not for_wheel)
trawl_dep = declare_dependency(link_with: libtrawl.get_static_lib(),
                               include_directories: public_includes)
