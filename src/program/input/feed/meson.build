program_sources += files('feed.c', 'header.c', 'headings.c', 'lines.c', 'reading.c', 'record.c',
                         'rules.c', 'stix.c', 'table.c', 'values.c', 'words.c', 'zeek.c', 'zone.c')

jansson = dependency('jansson', version: '>= 2.8', required: get_option('json'))
if jansson.found()
  program_sources += files('json.c', 'objects.c', 'standards.c')
  program_deps += jansson
  program_args += '-DHAVE_JSON'
endif
