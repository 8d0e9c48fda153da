program_tests += {'sequence-records': files('records.c', 'reference.c')}
program_fuzzers += {'sequences': files('fuzz_sequences.c', 'reference.c'),
                    'motif-lists': files('fuzz_motif_lists.c')}
