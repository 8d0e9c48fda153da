/* The checks on patterns whose labels are to replace them. */
#ifndef PATTERNS_PARTNERS_H
#define PATTERNS_PARTNERS_H

#include "patterns/patterns.h"

/* Reports a pattern that has two different partners, in whatever spellings match the same text, and
 * returns false. */
bool partners_agree(const pattern_set *set);

/* Reports a saved dictionary whose labels cannot serve as partners, and returns false. */
bool partners_are_saved(const saved_file *saved);

#endif
