/* The first match of a text, in one call. */
#ifndef TRAWL_FIRST_H
#define TRAWL_FIRST_H

#include <trawl/stream.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Gives the first match that a stream in this mode would report, and scans little further. If there
 * is none, or the call fails, `match->pattern` is TRAWL_NONE. Any number of threads may call it at
 * once. Each call opens a stream, so for many short texts a stream of your own is quicker. */
TRAWL_API trawl_status trawl_first_match(const trawl_dict *dict, trawl_mode mode, const void *text,
                                         size_t length, trawl_match *match);

#ifdef __cplusplus
}
#endif
#endif
