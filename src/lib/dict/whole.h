/* The automaton of all the patterns, for those who ask about it when the tree lacks some. A scan
 * never needs it, so it is made by the first call, on whichever thread that is. */
#ifndef TRAWL_DICT_WHOLE_H
#define TRAWL_DICT_WHOLE_H

#include <trawl/dict.h>

typedef struct {
    _Atomic(trawl_dict *) dict;
    _Atomic(trawl_dict_info *) info; /* counting the states is much quicker than linking them */
} whole_automaton;

void trawl_whole_free(whole_automaton *whole, const trawl_allocator *allocator);

#endif
