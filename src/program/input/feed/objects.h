/* Finding the indicators in a tree of JSON: STIX 2, MISP, or records with telling keys. */
#ifndef INPUT_FEED_OBJECTS_H
#define INPUT_FEED_OBJECTS_H

#include <jansson.h>

#include "input/feed/reading.h"

/* It recurses as deep as the tree is. What it adds is copied. */
void feed_read_json_value(feed_reading *feed, json_t *value);

#endif
