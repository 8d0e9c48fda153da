/* What a table's heading, or a JSON key, says of the values under it. */
#ifndef INPUT_FEED_HEADINGS_H
#define INPUT_FEED_HEADINGS_H

#include "input/feed/text.h"

/* Those up to ROLE_FILE may hold indicators, the surest first. */
typedef enum {
    ROLE_INDICATOR, /* "indicator", "ioc_value": of any kind */
    ROLE_VALUE,     /* "value", "data": the same, if they look it or have a type */
    ROLE_KIND,      /* "url", "dst_ip", "sha256": values */
    ROLE_FIRST,     /* "start_ip": with the next, a range */
    ROLE_LAST,
    ROLE_TEXT,    /* "mutex", "user_agent" */
    ROLE_UNKNOWN, /* only its values can show */
    ROLE_FILE,    /* "file_name": beside other indicators, a mere label */
    ROLE_TYPE,    /* says what the indicator is */
    ROLE_LABEL,
    ROLE_CONTEXT /* "reference", "reporter": never an indicator, whatever it looks like */
} feed_role;

typedef struct {
    feed_role role;
    size_t label_rank; /* lower for a better label; 0 if it is none */
} feed_heading;

/* In any case, singular or plural, with any signs between its words. */
feed_heading feed_heading_of(list_span name);

/* Whether a record of this type, as MISP, OTX or Zeek name them, is nothing that a log could hold:
 * a comment, a link to a report, a YARA rule. */
bool feed_type_is_context(list_span type);

#endif
