/* The lines of blocklists, each in the syntax of the program that it is meant for. */
#ifndef INPUT_FEED_RULES_H
#define INPUT_FEED_RULES_H

#include "input/feed/reading.h"

typedef enum {
    RULE_NONE,
    RULE_HOSTS,
    RULE_ADBLOCK,
    RULE_DNSMASQ,
    RULE_SERVER, /* unbound's and BIND's configuration */
    RULE_TOR,
    RULE_SIGNATURE, /* Snort's and Suricata's */
    RULE_EXPRESSION /* of a file's name, as LOKI and THOR have them, or of a domain, as Pi-hole has
                     */
} feed_rule;

/* The syntax that a trimmed line plainly has. */
feed_rule feed_rule_of(list_span line);

void feed_read_rule(feed_reading *feed, feed_rule rule, list_span line);

/* Whether blocklists send names to this address in order to block them. */
bool feed_is_sink(list_span address);

/* For a file that is known to be for AdBlock: whether the line hides part of a page, and whether a
 * line that gives no value is one of its rules. */
bool feed_is_cosmetic_rule(list_span line);
bool feed_is_other_adblock_rule(list_span line);

#endif
