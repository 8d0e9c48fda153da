# For a wheel, meson-python names the Python. Else the system's comes first, as it does in tests.
python_option = for_wheel ? true : get_option('python').disable_auto_if(
  meson.is_subproject() or meson.is_cross_build() or not with_program)
python_installation = import('python').find_installation(
  for_wheel or not import('fs').exists('/usr/bin/python3') ? '' : '/usr/bin/python3',
  required: python_option)
with_python = python_installation.found()
if with_python
  python_dep = python_installation.dependency(version: '>= 3.11', required: python_option,
                                              include_type: 'system')
  with_python = python_dep.found() and cc.has_header('Python.h', dependencies: python_dep,
                                                     required: python_option)
endif
if not with_python
  subdir_done()
endif

extension_sources = files(
  'extension/dictionary.c', 'extension/encode.c', 'extension/find.c', 'extension/many.c',
  'extension/mapping.c', 'extension/module.c', 'extension/motifs.c', 'extension/replace.c',
  'extension/ruler.c', 'extension/saved.c', 'extension/scanner.c', 'extension/stream.c',
  'extension/string_list.c', 'extension/text.c', 'extension/word.c',
  # The command's own code to tidy an indicator, and for what `trawl compile` attaches.
  '../program/input/list/lines.c', '../program/input/list/refang.c', '../program/output/buffer.c',
  '../program/patterns/saved_list.c')
extension_parts = static_library(
  'extension', extension_sources, c_args: '-DPy_LIMITED_API=0x030b0000',
  include_directories: [public_includes, system_includes, include_directories('../program')],
  dependencies: python_dep, gnu_symbol_visibility: 'hidden', pic: true)

# With archives of libtrawl's own dependencies, the wheel needs nothing but the C library. Only the
# module's entry is exported, so another libtrawl in the process cannot be mixed up with this one.
extension_archives = []
foreach name : get_option('static_deps') ? ['libxxhash', 'libutf8proc'] : []
  extension_archives += dependency(name, static: true, required: false)
endforeach
exports = '-Wl,--version-script=' + meson.current_source_dir() / 'extension' / 'exports.map'
extension_dep = declare_dependency(
  link_whole: extension_parts, dependencies: [trawl_dep, extension_archives],
  link_args: host_machine.system() == 'darwin' ? [] : exports) # Apple's linker has no such scripts

package_build_root = meson.current_build_dir()
subdir('trawl')
