/* Threat indicators. Under TRAWL_BOUNDARY_INDICATOR each pattern is an entry of one of the kinds
 * below, and stands for a value. It is found however the text spells it, and is dropped only where
 * the text plainly names something else. docs/indicators.md has the rule for each kind.
 *
 * A match has the offsets of the spelling, so its length need not be its pattern's. An entry
 * reports once for each end. Only text and the paths of URLs heed `ignore_case`. */
#ifndef TRAWL_INDICATOR_H
#define TRAWL_INDICATOR_H

#include <trawl/base.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Later releases may add kinds. */
typedef enum {
    TRAWL_INDICATOR_TEXT,         /* all that is none of the others: evil.exe, /gate.php */
    TRAWL_INDICATOR_ADDRESS,      /* 203.0.113.7, 2001:db8::7, 7.113.0.203.in-addr.arpa */
    TRAWL_INDICATOR_ADDRESS_PORT, /* 203.0.113.7:443, 203.0.113.7|443, [2001:db8::7]:443 */
    TRAWL_INDICATOR_RANGE,        /* 203.0.113.0/24, 203.0.113.4-203.0.113.9, 203.0.113.* */
    TRAWL_INDICATOR_DOMAIN,       /* bad.example, *.bad.example, http://bad.example:81/ */
    TRAWL_INDICATOR_URL,          /* http://bad.example/x.exe, bad.example/x.exe */
    TRAWL_INDICATOR_EMAIL,        /* bob@bad.example */
    TRAWL_INDICATOR_DIGEST        /* 32, 40, 56, 64, 96 or 128 hex digits */
} trawl_indicator_kind;

/* The kind that a dictionary takes an entry for. The entry is not defanged, and has no blanks
 * around it. Allocates nothing. */
TRAWL_API trawl_indicator_kind trawl_indicator_kind_of(trawl_pattern entry);

/* A lower-case word, such as "domain"; NULL for a value outside the enumeration. An address is
 * "address" with a port too. */
TRAWL_API const char *trawl_indicator_kind_name(trawl_indicator_kind kind);

#ifdef __cplusplus
}
#endif
#endif
