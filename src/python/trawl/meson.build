# The package is put together here in the build folder too, so that it can be imported in place.
package_folder = python_installation.get_install_dir(pure: false) / 'trawl'
package_files = ['__init__.py', '_core.pyi', '_dictionary.py', '_files.py', '_lists.py',
                 '_motifs.py', '_pieces.py', '_records.py', 'py.typed', 'word.py']
package_copies = []
foreach name : package_files
  package_copies += custom_target('python-' + name, input: name, output: name,
                                  command: ['cp', '@INPUT@', '@OUTPUT@'], build_by_default: true)
endforeach
if for_wheel
  python_installation.install_sources(package_files, subdir: 'trawl', pure: false)
endif

extension = shared_module('_core', dependencies: extension_dep, name_prefix: '',
                          name_suffix: 'abi3.so', install: for_wheel, install_dir: package_folder)
alias_target('python-package', extension, package_copies)
