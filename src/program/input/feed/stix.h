/* The patterns of STIX 2 indicators, such as [domain-name:value = 'bad.example']. */
#ifndef INPUT_FEED_STIX_H
#define INPUT_FEED_STIX_H

#include "input/feed/reading.h"

/* Adds each value that the pattern compares with =, IN, ISSUBSET or a LIKE that has wildcards only
 * at its ends. A line of a log seldom holds all that an AND asks for, so each side counts alone.
 * The pattern is copied. If part of it cannot be used, or none can, it is left out as well. */
void feed_read_stix_pattern(feed_reading *feed, list_span pattern, list_span label);

#endif
