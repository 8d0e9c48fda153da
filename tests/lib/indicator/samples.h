/* Random entries of each kind, and texts that spell them in random ways among random neighbours. */
#ifndef TESTS_LIB_INDICATOR_SAMPLES_H
#define TESTS_LIB_INDICATOR_SAMPLES_H

#include "lib/indicator/model.h"

/* Values are drawn from so few that entries overlap and repeat. */
meaning random_entry(uint64_t *seed, bool international);

/* Fills MODEL_TEXT_ROOM bytes at most. With `as_listed`, each entry is spelled as the list has it.
 */
void random_text(uint64_t *seed, const meaning *entries, size_t count, bool as_listed, char *text);

#endif
