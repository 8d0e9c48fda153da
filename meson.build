project('trawl', 'c',
        version: '1.1.0',
        license: 'MIT',
        meson_version: '>= 0.61',
        default_options: ['c_std=c11', 'buildtype=release', 'warning_level=2'])

cc = meson.get_compiler('c')
# With posix_only the headers hide their extensions, so that a use without a fallback is an error.
add_project_arguments(get_option('posix_only') ? '-D_XOPEN_SOURCE=700' : '-D_GNU_SOURCE',
                      '-Werror=implicit-function-declaration', '-D_FILE_OFFSET_BITS=64',
                      '-DTRAWL_VERSION="@0@"'.format(meson.project_version()),
                      '-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wvla',
                      language: 'c')
if get_option('fuzz')
  add_project_arguments('-fsanitize=fuzzer-no-link', language: 'c')
  add_project_link_arguments('-fsanitize=fuzzer-no-link', language: 'c')
endif

public_includes = include_directories('include')
with_program = not get_option('program').disabled()
for_wheel = get_option('wheel') # which holds the Python package and nothing else

subdir('src')

if not for_wheel
  install_subdir('include/trawl', install_dir: get_option('includedir'))
  import('pkgconfig').generate(libtrawl,
                               description: 'Find every entry of a dictionary in one pass')
endif
meson.override_dependency('trawl', trawl_dep)

if with_program
  # Loading shared libraries is most of the time that a small search takes. An archive that comes
  # first supplies the symbols, and the linker then drops the shared library as not needed.
  archives = []
  if get_option('static_deps')
    foreach name : ['libxxhash', 'libutf8proc', 'libzstd', 'liblzma', 'jansson']
      archives += dependency(name, static: true, required: false)
    endforeach
    archives += cc.find_library('bz2', static: true, required: false)
  endif
  trawl = executable('trawl', program_main,
                     dependencies: [archives, program_dep], install: true)
  configure_file(input: cluster_launcher, output: 'trawl-cluster',
                 configuration: {'MODULES': cluster_source_folder})
  meson.override_find_program('trawl', trawl)
  subdir('docs')
endif

if not meson.is_subproject() or get_option('tests').enabled()
  subdir('tests')
endif
if get_option('bench')
  subdir('bench')
endif
