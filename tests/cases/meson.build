foreach name : ['core', 'logs', 'indicators', 'dna', 'motifs', 'word', 'systems', 'archives',
                'spellings']
  case_tests += {name: files(name + '.cases')}
endforeach
