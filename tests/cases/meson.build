foreach name : ['core', 'logs', 'dna', 'word']
  case_tests += {name: files(name + '.cases')}
endforeach
