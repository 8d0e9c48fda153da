foreach name : ['core', 'logs', 'indicators', 'dna', 'word', 'systems', 'archives']
  case_tests += {name: files(name + '.cases')}
endforeach
