/* Whether what stands around a match lets it count (trawl_boundary). */
#ifndef TRAWL_SCAN_BOUNDARY_H
#define TRAWL_SCAN_BOUNDARY_H

#include "dict/dict.h"
#include "scan/view.h"

/* A dot and a letter of four bytes: the most that is looked at on either side. The view must hold
 * that much, or else the text must end there. */
enum { BOUNDARY_SIGHT = 5 };

/* False if nothing at all may end here, which spares looking at each pattern that does. */
bool trawl_may_end(const trawl_dict *dict, const text_view *view, uint64_t end);

/* The rest of the test, for a pattern that ends where something may. */
bool trawl_is_bounded(const trawl_dict *dict, const text_view *view, uint32_t pattern,
                      uint64_t end);

#endif
