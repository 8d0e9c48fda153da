/* The JSON objects whose meaning is laid down: those of STIX 2 and of MISP. */
#ifndef INPUT_FEED_STANDARDS_H
#define INPUT_FEED_STANDARDS_H

#include <jansson.h>

#include "input/feed/reading.h"

/* A string's text, trimmed. Empty for any other value, and for NULL. */
static inline list_span json_text(const json_t *value)
{
    if (!json_is_string(value))
        return list_no_label;
    return list_trim((list_span){(char *)json_string_value(value), json_string_length(value)});
}

static inline list_span json_member(const json_t *object, const char *key)
{
    return json_text(json_object_get(object, key));
}

/* Reads the object if it is one of them, and returns whether it is. */
bool feed_read_standard_object(feed_reading *feed, json_t *object, list_span label);

#endif
