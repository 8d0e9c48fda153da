foreach name : ['core', 'logs', 'indicators', 'dna', 'motifs', 'word', 'systems', 'archives']
  case_tests += {name: files(name + '.cases')}
endforeach
