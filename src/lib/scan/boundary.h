/* Whether what stands around a match makes it a whole word or line. Indicators have rules of their
 * own. */
#ifndef TRAWL_SCAN_BOUNDARY_H
#define TRAWL_SCAN_BOUNDARY_H

#include "base/view.h"
#include "dict/dict.h"

/* A letter of four bytes: the most that is looked at on either side. The view must hold that much,
 * or else the text must end there. */
enum { BOUNDARY_SIGHT = 4 };

bool trawl_may_start(const trawl_dict *dict, const text_view *view, uint64_t start);
bool trawl_may_end(const trawl_dict *dict, const text_view *view, uint64_t end);

#endif
