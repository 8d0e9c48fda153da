/* The words on the command line of `trawl word`. */
#ifndef COMMANDS_WORD_OPERANDS_H
#define COMMANDS_WORD_OPERANDS_H

#include <trawl/word.h>

#include "output/buffer.h"

/* The words are all wide or all narrow. They are narrow if each letter is one byte. */
typedef struct {
    trawl_word *words;
    buffer *storage; /* of each word's letters */
    size_t count;
} word_list;

/* Takes each operand as a word, or as @FILE. Reports a failure. Free the list either way. */
bool read_words(word_list *list, char *const *operands, size_t count, bool as_bytes);

void free_words(word_list *list);

/* Adds a factor of a word, in the bytes that it came in. */
void spell_factor(buffer *out, trawl_word word, trawl_factor factor);

#endif
