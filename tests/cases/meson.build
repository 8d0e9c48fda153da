foreach name : ['core', 'logs', 'indicators', 'dna', 'word', 'systems']
  case_tests += {name: files(name + '.cases')}
endforeach
