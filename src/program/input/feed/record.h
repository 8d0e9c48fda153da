/* A table's row or a JSON object: fields under headings, of which some are indicators. */
#ifndef INPUT_FEED_RECORD_H
#define INPUT_FEED_RECORD_H

#include "input/feed/headings.h"
#include "input/feed/reading.h"

typedef struct {
    feed_heading heading;
    list_span value; /* trimmed */
} feed_field;

typedef struct {
    const feed_field *fields;
    size_t count;
    list_span label;  /* for all its indicators; it must last as long as the list */
    bool is_fleeting; /* its values must be copied */
} feed_record;

/* The best of the fields that can be a label, or an empty one. */
list_span feed_record_label(const feed_record *record);

/* Adds the indicators in the fields of the surest role that has any, and returns whether there was
 * one. What stands where an indicator should, and is none, is left out. */
bool feed_read_record(feed_reading *feed, const feed_record *record);

#endif
