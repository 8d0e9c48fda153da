/* Words to try things on. Letters start at 'a'. */
#ifndef TESTS_WORD_SAMPLES_H
#define TESTS_WORD_SAMPLES_H

#include <trawl/word.h>

typedef enum {
    SAMPLE_RUN,         /* aaaaaaaa */
    SAMPLE_FIBONACCI,   /* abaababa: the most periodic of the words that are not periodic */
    SAMPLE_THUE_MORSE,  /* abbabaab: no overlapping squares */
    SAMPLE_SQUARE_FREE, /* cbacabcb: the differences of the Thue-Morse word */
    SAMPLE_RANDOM,      /* over four letters */
    SAMPLE_KINDS
} sample_kind;

const char *sample_name(sample_kind kind);

/* Writes the first `length` letters. */
trawl_word write_sample(sample_kind kind, uint8_t *letters, size_t length);

/* The word with this number, counting the shortest first from the empty word, 0. */
trawl_word write_numbered(size_t number, size_t alphabet, uint8_t *letters);

/* How many words have up to `length` letters. */
size_t count_words(size_t alphabet, size_t length);

#endif
