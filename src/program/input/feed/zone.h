/* Response policy zones (RPZ), which are zone files whose owners are the names to block. */
#ifndef INPUT_FEED_ZONE_H
#define INPUT_FEED_ZONE_H

#include "input/feed/reading.h"

/* Start from zeros. The names have no final dot. */
typedef struct {
    list_span apex;   /* the zone's own name, which ends each owner and is no part of the trigger */
    list_span origin; /* what a relative owner goes on with */
    bool begun;       /* there was a directive or an SOA record */
    bool continued;   /* within parentheses */
} feed_zone;

/* Whether a trimmed line is a directive or a record. */
bool feed_is_zone_line(list_span line);

/* Reads the line if it belongs to the zone, and returns whether it did. */
bool feed_read_zone_line(feed_reading *feed, feed_zone *zone, list_span line);

#endif
