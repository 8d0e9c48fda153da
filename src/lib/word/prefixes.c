/* The prefix table, also known as the Z array, and the witnesses that it holds. */
#include "word/prefixes.h"

#include "base/bits.h"
#include "word/letters.h"

void trawl_match_prefixes(trawl_word word, const int32_t *table, trawl_word text, int32_t *lengths)
{
    /* Of the prefixes found so far, text[start, end) reaches furthest. Inside it the text is a copy
     * of the word, so the table knows the answer up to `end`. Only letters from there on can match
     * in the inner loop, and each that does moves `end`. */
    size_t start = 0, end = 0;
    for (size_t i = 0; i < text.length; i++) {
        size_t length = i < end ? min_size(table[i - start], end - i) : 0;
        if (i + length >= end) {
            size_t room = min_size(word.length, text.length - i);
            while (length < room && letter_at(word, length) == letter_at(text, i + length))
                length++;
            start = i;
            end = i + length;
        }
        lengths[i] = (int32_t)length;
    }
}

/* The word is matched against itself from position 1. That reads only entries already written. */
void trawl_fill_prefixes(trawl_word word, int32_t *table)
{
    if (word.length == 0)
        return;
    table[0] = (int32_t)word.length;
    trawl_match_prefixes(word, table, slice(word, 1, word.length), table + 1);
}

trawl_status trawl_word_prefixes(trawl_word word, int32_t *table)
{
    trawl_status status = check_word(word, table || !word.length);
    if (status == TRAWL_OK)
        trawl_fill_prefixes(word, table);
    return status;
}

/* A shift's witness is the letter at which the common prefix stops, unless the word ends first. */
trawl_status trawl_word_witnesses(trawl_word word, int32_t *table)
{
    trawl_status status = trawl_word_prefixes(word, table);
    for (size_t shift = 1; status == TRAWL_OK && shift < word.length; shift++)
        table[shift - 1] = shift + table[shift] == word.length ? 0 : table[shift] + 1;
    return status;
}
