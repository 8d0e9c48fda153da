library_tests += {'dna-hits': files('hits.c', 'reference.c'),
                  'dna-contract': files('contract.c', 'reference.c')}
library_fuzzers += {'motifs': files('fuzz_motifs.c', 'reference.c')}
