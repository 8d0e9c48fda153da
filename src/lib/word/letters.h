/* The one place that knows how wide a letter is. Every algorithm reads words through it. */
#ifndef TRAWL_WORD_LETTERS_H
#define TRAWL_WORD_LETTERS_H

#include <trawl/word.h>

static inline size_t letter_size(trawl_word word)
{
    return word.wide ? sizeof(uint32_t) : 1;
}

static inline uint32_t letter_at(trawl_word word, size_t position)
{
    return word.wide ? ((const uint32_t *)word.letters)[position]
                     : ((const uint8_t *)word.letters)[position];
}

/* The letters [start, end) of a word that is not empty, as a word. */
static inline trawl_word slice(trawl_word word, size_t start, size_t end)
{
    const uint8_t *bytes = word.letters;
    return (trawl_word){bytes + start * letter_size(word), end - start, word.wide};
}

/* What each public call asks first. `has_room` says whether it was given a place for its answer. */
static inline trawl_status check_word(trawl_word word, bool has_room)
{
    if (!has_room || (!word.letters && word.length > 0))
        return TRAWL_INVALID_ARGUMENT;
    return word.length > TRAWL_MAX_WORD_LENGTH ? TRAWL_TOO_LARGE : TRAWL_OK;
}

static inline trawl_status check_pair(trawl_word u, trawl_word v, bool has_room)
{
    trawl_status status = check_word(u, has_room);
    return status != TRAWL_OK ? status : check_word(v, has_room);
}

#endif
