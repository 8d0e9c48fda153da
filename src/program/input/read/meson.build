reader_sources = files('ahead.c', 'archive.c', 'bgzf.c', 'decode.c', 'error.c', 'format.c',
                       'headers.c', 'hidden.c', 'libarchive.c', 'member.c', 'on_demand.c',
                       'path.c', 'pieces.c', 'plain.c', 'reader.c', 'stack.c', 'stage.c',
                       'supply.c', 'tar.c', 'unpack.c', 'wide.c')
gzip_zlib_source = files('gzip_zlib.c')

iconv = dependency('iconv')
isal = dependency('libisal', required: get_option('isal'))
zlib = dependency('zlib', required: not isal.found())
program_sources += [reader_sources, isal.found() ? files('gzip_isal.c') : gzip_zlib_source]
program_args += isal.found() ? '-DHAVE_ISAL' : []
program_deps += [iconv, dl, isal.found() ? isal : zlib]

optional_codecs = {
  'zstd': dependency('libzstd', version: '>= 1.4.0', required: get_option('zstd')),
  'xz': dependency('liblzma', required: get_option('xz')),
  'bzip2': cc.find_library('bz2', has_headers: 'bzlib.h', required: get_option('bzip2')),
}
foreach name, found_library : optional_codecs
  if found_library.found()
    program_sources += files(name + '.c')
    program_deps += found_library
    program_args += '-DHAVE_' + name.to_upper()
  endif
endforeach
if optional_codecs['xz'].found()
  program_sources += files('liblzma.c')
  if optional_codecs['xz'].version().version_compare('>= 5.4')
    program_args += '-DHAVE_LZIP'
  endif
endif
