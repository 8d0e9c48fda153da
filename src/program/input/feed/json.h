/* Feeds in JSON: one value, or several, as in JSON Lines. */
#ifndef INPUT_FEED_JSON_H
#define INPUT_FEED_JSON_H

#include "input/feed/reading.h"

enum {
    FEED_MAX_NESTING = 64,
    FEED_MAX_JSON_SIZE = 512 << 20 /* of one value, whose tree takes about ten times as much */
};

/* Only built with Jansson. Not for two threads at once. */
void feed_read_json(feed_reading *feed, list_span text);

#endif
