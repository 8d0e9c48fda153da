/* The escapes that logs write in place of a character. */
#ifndef TRAWL_INDICATOR_ESCAPE_H
#define TRAWL_INDICATOR_ESCAPE_H

#include "base/utf8.h"

enum {
    ESCAPE_GROWTH = 6, /* the most bytes of escape for each byte that it stands for */
    LONGEST_COLOR = 32 /* bytes of a colour code's numbers */
};

#define NO_ESCAPE UINT32_MAX

/* The character that an escape which ends at `end` stands for, or NO_ESCAPE: \n \r \t \xNN \uNNNN
 * %NN %25NN or syslog's #NNN. A terminal's colour code stands for a blank, and so does a byte
 * beyond ASCII, which is no character by itself. Reads back to LONGEST_COLOR + 8 bytes. */
uint32_t trawl_escape_before(const uint8_t *end);

/* Whether an escape can run on from this byte into letters and digits. */
static inline bool may_lead_escape(uint8_t byte)
{
    return (byte == '%') | (byte == '\\') | (byte == '#') | (byte == '[') | (byte == ';');
}

/* An escape that may stand inside an indicator: \/ \" \xNN \uNNNN %NN %25NN, HTML's &amp;, syslog's
 * tab, #011, or the length of a label, "(7)", which Windows DNS writes for a dot. */
typedef struct {
    uint8_t length; /* 0 if there is none */
    uint8_t size, bytes[UTF8_LONGEST];
} inner_escape;

static inline bool may_begin_inner_escape(uint8_t byte)
{
    return byte == '%' || byte == '\\' || byte == '(' || byte == '#' || byte == '&';
}

/* For each byte that can begin one: that byte, and then each that can come second. */
enum { INNER_LEADS = 5 };
extern const char *const trawl_inner_starts[INNER_LEADS];

/* Reads the one that begins at `at`, and no further than `end`. */
inner_escape trawl_read_escape(const uint8_t *at, const uint8_t *end);

#endif
