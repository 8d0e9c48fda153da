xxhash = dependency('libxxhash')
utf8proc = dependency('libutf8proc')
threads = dependency('threads')

subdir('system')
system_includes = include_directories('.')
subdir('lib')
if with_program
  subdir('program')
  subdir('cluster')
endif
subdir('python')
