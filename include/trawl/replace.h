/* Replacing: a copy of a text that comes in pieces, with a partner in the place of each match. The
 * copy is the same however the text is cut, and partners are never scanned. A replacer allocates
 * only when it is opened, and belongs to one thread at a time. The dictionary must outlive it. */
#ifndef TRAWL_REPLACE_H
#define TRAWL_REPLACE_H

#include <trawl/saved.h>
#include <trawl/stream.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct trawl_replacer trawl_replacer;

/* Gives the bytes that take the place of a match, or none to delete it. They are written before it
 * is called again. Returns false to stop. It must not call the replacer that is calling it. */
typedef bool trawl_partner_fn(void *context, const trawl_match *match, trawl_pattern *partner);

/* The mode says what is replaced:
 *   TRAWL_LONGEST, TRAWL_FIRST  each match that a stream reports.
 *   TRAWL_EACH_END              each run of matches that overlap or touch, so that no part of any
 *                               survives. A run counts as one match, of its last one's pattern.
 * Any other is TRAWL_INVALID_ARGUMENT. `write` takes the copy in order, in parts that are never
 * empty. Both functions are given `context`.
 *
 * Beside a stream, which uses the dictionary's allocator, it takes up to 2 bytes from `allocator`
 * for each of the dictionary's `reach`, and 24 more with TRAWL_EACH_END. */
TRAWL_API trawl_status trawl_replacer_open(const trawl_dict *dict, trawl_mode mode,
                                           trawl_partner_fn *partner_of, trawl_write_fn *write,
                                           void *context, const trawl_allocator *allocator,
                                           trawl_replacer **out);

/* Takes the next piece, of any length, and keeps no pointer to it. Writes the copy as far as the
 * text is settled. Once either function has returned false neither is called again, and feeds give
 * TRAWL_STOPPED, until the text is finished. */
TRAWL_API trawl_status trawl_replacer_feed(trawl_replacer *replacer, const void *text,
                                           size_t length);

/* Ends the text and writes the rest. Gives TRAWL_STOPPED if the copy is not whole. Either way the
 * replacer is then ready for the next text, at offset 0. */
TRAWL_API trawl_status trawl_replacer_finish(trawl_replacer *replacer);

/* Drops any text that was waiting. NULL is allowed. */
TRAWL_API void trawl_replacer_free(trawl_replacer *replacer);

#ifdef __cplusplus
}
#endif
#endif
