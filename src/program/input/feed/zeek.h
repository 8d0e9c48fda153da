/* The files of Zeek's intelligence framework. A row shows itself by its type, such as Intel::ADDR,
 * so it is known with no header too, and with blanks where the tabs should be. */
#ifndef INPUT_FEED_ZEEK_H
#define INPUT_FEED_ZEEK_H

#include "input/feed/reading.h"
#include "input/feed/record.h"

enum { FEED_ZEEK_FIELDS = 16 };

/* The fields after the type, as the latest header names them. Start from zeros. */
typedef struct {
    feed_field fields[FEED_ZEEK_FIELDS];
    size_t count;
} feed_zeek;

/* Whether a trimmed line is a row. */
bool feed_is_zeek_row(list_span line);

/* Reads the line if it is a row or a header, and returns whether it did. */
bool feed_read_zeek_line(feed_reading *feed, feed_zeek *zeek, list_span line);

#endif
