/* Whether the text around a spelling plainly names something else. In doubt it does not.
 *
 * Every function here may read RULE_SIGHT bytes to either side of the place that it is given, but
 * never heeds what lies past a blank or a line end. NUL stands for the ends of the text. */
#ifndef TRAWL_INDICATOR_RULES_H
#define TRAWL_INDICATOR_RULES_H

#include "indicator/address.h"

enum { RULE_SIGHT = 128 };

/* What a pattern must have around it. These numbers are part of the saved form. */
typedef enum {
    RULE_NONE,     /* an entry that is sought only in other spellings */
    RULE_ADDRESS,  /* an entry that is sought by its value */
    RULE_WILDCARD, /* the same, and as text too */
    RULE_TEXT,
    RULE_DIGEST,
    RULE_DOMAIN,
    RULE_SUBDOMAINS,
    RULE_EMAIL,
    RULE_URL,
    RULE_URL_WITH_SCHEME, /* the entry had one, so a match takes in the text's */
    RULE_COUNT
} spelling_rule;

/* For a spelling that starts or ends there. With `raw`, only ASCII has letters. */
bool trawl_start_is_clear(spelling_rule rule, const uint8_t *start, bool raw);
bool trawl_end_is_clear(spelling_rule rule, const uint8_t *end, bool raw);

/* Whether a name of Windows DNS begins with the label there, so that its "(3)" is no dot. */
bool trawl_is_first_label(const uint8_t *start);

/* The length of the "scheme://" that ends at `host`, or 0. */
size_t trawl_scheme_length(const uint8_t *host);

typedef struct {
    const uint8_t *start, *end; /* `end` is NULL if there is no address */
    address value;
    bool has_dotted_end; /* IPv6 only: its last 32 bits are written as IPv4 is */
} written_address;

/* The IPv4 address, or its reverse name, that starts there. */
written_address trawl_ipv4_at(const uint8_t *start);

/* The longest IPv6 address that starts there. It may yet be part of one that starts earlier. */
written_address trawl_ipv6_at(const uint8_t *start);

/* The name under ip6.arpa that starts there. */
written_address trawl_reverse_ipv6_at(const uint8_t *start);

/* The port that follows an address, or NO_PORT. Widens `written` to take in it and any brackets. */
uint32_t trawl_take_port(written_address *written);

#endif
