/* The reading of one feed, which the readers of each shape share. A failure is noted in `failed`,
 * after which adding does nothing, so a reader need only look at it in order to stop early. */
#ifndef INPUT_FEED_READING_H
#define INPUT_FEED_READING_H

#include "input/feed/values.h"
#include "input/list/store.h"

typedef struct {
    pattern_list *list;
    const list_choice *choice;
    input_error *error;
    bool failed;
    size_t passed; /* lines or records that by their format hold no indicator */
    size_t left_out;
    input_error first_left_out;   /* in quotes */
    uint64_t first_left_out_line; /* 0 if it is not known */
} feed_reading;

/* Adds an indicator, trimmed and refanged. Both texts must last as long as the list. */
void feed_add(feed_reading *feed, list_span indicator, list_span label);

/* Notes a line or a record that may hold an indicator, but cannot be used. */
void feed_leave_out(feed_reading *feed, list_span text);

/* The three texts end to end, in a copy that lasts as long as the list. Empty on failure. */
list_span feed_join(feed_reading *feed, list_span first, const char *between, list_span second);
list_span feed_copy(feed_reading *feed, list_span text);

/* A copy of a label, or none if labels are not kept. */
list_span feed_copy_label(feed_reading *feed, list_span label);

#endif
