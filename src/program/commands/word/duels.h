/* The search by duels, told one comparison at a time. */
#ifndef COMMANDS_WORD_DUELS_H
#define COMMANDS_WORD_DUELS_H

#include <trawl/word.h>

#include "commands/word/answer.h"

/* Gives the list "steps". `witnesses` has a slot for each letter of the pattern. */
trawl_status tell_duels(trawl_word pattern, trawl_word text, int32_t *witnesses, answer *reply);

#endif
