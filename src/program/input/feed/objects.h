/* Finding the indicators in a tree of JSON, by its keys and by the looks of its strings. */
#ifndef INPUT_FEED_OBJECTS_H
#define INPUT_FEED_OBJECTS_H

#include <jansson.h>

#include "input/feed/headings.h"
#include "input/feed/reading.h"

enum { FEED_KNOWN_KEYS = 128, FEED_KEY_ROOM = 32 };

/* Records repeat their keys, so what each says is kept, by its hash. */
typedef struct {
    char text[FEED_KEY_ROOM];
    feed_heading heading;
    bool is_value;
} known_key;

/* Start from {.feed = ...}. */
typedef struct {
    feed_reading *feed;
    known_key keys[FEED_KNOWN_KEYS];
} json_reading;

/* It recurses as deep as the tree is. What it adds is copied. */
void feed_read_json_value(json_reading *reading, json_t *value);

#endif
