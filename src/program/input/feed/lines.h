/* Feeds that are read line by line. Each line shows its own syntax, so feeds may be joined with
 * cat. Only what a line cannot show, such as the signs of a comment, is judged from the first. */
#ifndef INPUT_FEED_LINES_H
#define INPUT_FEED_LINES_H

#include "input/feed/reading.h"

/* The text from its first line that is not blank, a comment, or the fence around a pasted block. */
list_span feed_content_of(list_span text);

/* What the first lines of a text are, other than comments. */
typedef struct {
    size_t lines;
    size_t rules;    /* in the syntax of a blocklist */
    size_t values;   /* other lines that give a value */
    size_t unusable; /* those of either sort that would not match what they mean, if taken whole */
    size_t noted;    /* values with more on their line */
    size_t quoted;
    bool adblock, zone, zeek;
} feed_sample;

feed_sample feed_sample_lines(list_span text);

/* Whether a trimmed line is more than an indicator: a rule, a row, or a value with a note. */
bool feed_line_has_syntax(list_span line);

void feed_read_lines(feed_reading *feed, list_span text, const feed_sample *sample);

#endif
