/* The rules of docs/indicators.md by brute force. Every stretch of both readings is tried against
 * each entry. It shares no code with the library: entries come with their meaning, and addresses
 * are read by inet_pton. */
#ifndef TESTS_LIB_INDICATOR_MODEL_H
#define TESTS_LIB_INDICATOR_MODEL_H

#include <trawl/indicator.h>

#include "support/reference.h"

enum { ENTRY_ROOM = 160, MODEL_TEXT_ROOM = 4096 };

typedef struct {
    char listed[ENTRY_ROOM]; /* as the list has it */
    trawl_indicator_kind kind;
    uint8_t first[16], last[16]; /* IPv4 is mapped */
    int port;                    /* of an address or a URL, or -1 */
    char hosts[2][ENTRY_ROOM]; /* the second is the other form of an international name, or empty */
    bool subdomains_only;
    const char *scheme, *user, *path; /* each may be empty */
} meaning;

/* All the matches, in the order of TRAWL_ALL. The text has no NUL. */
match_list model_matches(const meaning *entries, size_t count, const char *text, bool ignore_case);

#endif
