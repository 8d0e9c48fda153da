/* A line or a cell in no program's syntax: values and a note, or else one text. */
#ifndef INPUT_FEED_WORDS_H
#define INPUT_FEED_WORDS_H

#include "input/feed/reading.h"

/* The text is trimmed, and lasts as long as the list. `label` is used unless it is empty, and then
 * the note is. */
void feed_read_words(feed_reading *feed, list_span line, list_span label);

/* The same for a cell whose column is known to hold indicators, so that a text has no note. */
void feed_read_cell(feed_reading *feed, list_span cell, list_span label);

/* Whether the line would give a value. */
bool feed_has_value(list_span line);

/* Without the signs that set a note off from its indicator. */
list_span feed_bare_note(list_span note);

#endif
