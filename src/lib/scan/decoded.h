/* The second reading of a text: its lines that have escapes, with those undone, and the way back to
 * the offsets of the first. */
#ifndef TRAWL_SCAN_DECODED_H
#define TRAWL_SCAN_DECODED_H

#include "scan/lookup.h"

/* Where an escape was undone, or a line begins. From there to the next the two readings agree. */
typedef struct {
    uint32_t place;       /* in the decoded text */
    int32_t source;       /* in the written text, from the stretch's origin */
    uint8_t size, length; /* in each */
} anchor;

typedef struct {
    uint8_t *room, *text; /* the text has NULs around it, as a stretch needs */
    size_t length;
    anchor *anchors;
    size_t anchor_count;
    bucket_table escapes[2]; /* lets through the first two bytes of each */
} decoded_text;

/* For stretches with up to `around` bytes beside them. Returns false for want of memory; close it
 * either way. */
bool trawl_decoded_open(decoded_text *decoded, size_t around, const trawl_allocator *allocator);
void trawl_decoded_close(decoded_text *decoded, const trawl_allocator *allocator);

/* Decodes each line that reaches into the stretch and has an escape before its end, from no more
 * than `behind` bytes before the stretch to INDICATOR_SIGHT after it. */
void trawl_decode(decoded_text *decoded, finder *find, stretch text, size_t behind);

/* Turns a part of the decoded text into the written text that it came from. Returns false if it
 * spans lines. */
bool trawl_find_source(const decoded_text *decoded, stretch text, const uint8_t **start,
                       const uint8_t **end);

#endif
