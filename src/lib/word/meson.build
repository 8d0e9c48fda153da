library_sources += files('alphabet.c', 'borders.c', 'distance.c', 'factor.c', 'lcs.c', 'letters.c',
                         'palindromes.c', 'prefixes.c', 'squares.c', 'suffixes.c')
