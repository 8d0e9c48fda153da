xxhash = dependency('libxxhash')
utf8proc = dependency('libutf8proc')
threads = dependency('threads')

subdir('lib')
if with_program
  subdir('program')
  subdir('cluster')
endif
