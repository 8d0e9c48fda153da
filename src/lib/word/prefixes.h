/* How far a word agrees with each position of itself, or of another word. */
#ifndef TRAWL_WORD_PREFIXES_H
#define TRAWL_WORD_PREFIXES_H

#include <trawl/word.h>

/* The prefix table of a word, as trawl_word_prefixes gives it, with no check of the arguments. */
void trawl_fill_prefixes(trawl_word word, int32_t *table);

/* For each position of `text`, the length of the longest prefix of `word` that starts there.
 * `table` is the prefix table of `word`. Takes time linear in the text. */
void trawl_match_prefixes(trawl_word word, const int32_t *table, trawl_word text, int32_t *lengths);

#endif
