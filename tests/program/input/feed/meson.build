script_tests += {'feeds': files('test_feeds.py')}
foreach name : ['lines', 'tables'] + (jansson.found() ? ['json', 'stix'] : [])
  program_fuzzers += {'feed-' + name: files('fuzz_' + name + '.c', 'fuzz.c', '../list/load.c')}
endforeach
