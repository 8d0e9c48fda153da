/* Feeds that are tables. Each function is given the table just opened, and the caller closes it. */
#ifndef INPUT_FEED_TABLE_H
#define INPUT_FEED_TABLE_H

#include "input/feed/reading.h"

/* Reads the table if its header or its cells show where the indicators are, and returns whether
 * they did. If not, its text is as it was. */
bool feed_read_table(feed_reading *feed, list_table *table);

/* Reads the columns that the user chose. */
void feed_read_chosen(feed_reading *feed, list_table *table);

#endif
