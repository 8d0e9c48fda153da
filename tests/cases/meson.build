foreach name : ['core', 'logs', 'dna', 'word', 'systems']
  case_tests += {name: files(name + '.cases')}
endforeach
