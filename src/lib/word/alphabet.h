/* Several words, joined over a small alphabet of their own, so that a letter can index an array. */
#ifndef TRAWL_WORD_ALPHABET_H
#define TRAWL_WORD_ALPHABET_H

#include <trawl/word.h>

/* Each word is followed by an end mark that occurs nowhere else. The marks count down to 0, and the
 * words' letters are numbered after them, so no letter of the caller's is taken for a mark. */
typedef struct {
    int32_t *letters;
    size_t length;   /* marks included */
    size_t alphabet; /* every number below this one is used */
    size_t *starts;  /* of each word, and then `length` */
    size_t count;
} joined_words;

/* Checks the words, of which there must be one or more, and joins them. */
trawl_status trawl_join_words(const trawl_word *words, size_t count,
                              const trawl_allocator *allocator, joined_words *joined);

void trawl_release_joined(const trawl_allocator *allocator, const joined_words *joined);

/* The position of a word's end mark. */
static inline size_t end_of_word(const joined_words *joined, size_t word)
{
    return joined->starts[word + 1] - 1;
}

#endif
