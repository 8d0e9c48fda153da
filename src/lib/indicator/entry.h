/* What an entry of a list stands for. */
#ifndef TRAWL_INDICATOR_ENTRY_H
#define TRAWL_INDICATOR_ENTRY_H

#include <trawl/indicator.h>

#include "indicator/address.h"

enum { LONGEST_NAME = 253, LONGEST_SCHEME = 32 };

/* The parts point into the entry, and those that it lacks are empty. */
typedef struct {
    trawl_indicator_kind kind;

    address first, last; /* of a range; for an address both are it */
    uint32_t port;       /* or NO_PORT */

    trawl_pattern scheme; /* without "://" */
    trawl_pattern user;   /* of an e-mail address, with its '@' */
    trawl_pattern host;   /* without a wildcard, a final dot or a port */
    trawl_pattern path;   /* what follows a URL's host and port, up to any fragment */
    bool subdomains_only;
    bool international; /* the host has letters beyond ASCII, or a label that encodes some */
    /* The host can be cut out of a text as a token: its labels are ASCII and begin with a letter or
     * a digit, and the last with a letter. */
    bool plain;
} indicator_entry;

void trawl_read_entry(trawl_pattern text, indicator_entry *entry);

#endif
