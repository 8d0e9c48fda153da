#include "dna/bases.h"

#include <trawl/dna.h>

uint8_t trawl_bases_of_code(uint8_t letter)
{
    enum { A = BASE_A, C = BASE_C, G = BASE_G, T = BASE_T };
    static const uint8_t sets[256] = {
        ['a'] = A,         ['c'] = C,         ['g'] = G,         ['t'] = T,
        ['r'] = A | G,     ['y'] = C | T,     ['s'] = C | G,     ['w'] = A | T,
        ['k'] = G | T,     ['m'] = A | C,     ['b'] = C | G | T, ['d'] = A | G | T,
        ['h'] = A | C | T, ['v'] = A | C | G, ['n'] = BASE_ANY,  ['u'] = T,
    };
    return sets[letter | 0x20];
}

size_t trawl_motif_valid_length(const void *motif, size_t length)
{
    const uint8_t *letters = motif;
    size_t valid = 0;
    while (valid < length && trawl_bases_of_code(letters[valid]))
        valid++;
    return valid;
}
