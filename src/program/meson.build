# A folder includes only the folders that are entered before it.
program_includes = [public_includes, system_includes, include_directories('.')]
program_sources = []
program_deps = [trawl_dep, threads, xxhash, utf8proc]
program_args = []
foreach folder : ['output', 'arguments', 'input/read', 'input/list', 'input/feed', 'input/sequence',
                  'pipeline', 'patterns', 'commands']
  subdir(folder)
endforeach

# All of the program but main, so that the tests can link it too.
program_parts = static_library('program', program_sources,
                               c_args: program_args,
                               include_directories: program_includes,
                               dependencies: program_deps)
program_dep = declare_dependency(link_with: program_parts, dependencies: program_deps,
                                 include_directories: program_includes,
                                 compile_args: program_args)
