/* The stretches of text that the matches of an allowlist cover (trawl_options.except). Its own
 * stream runs ahead of the scan, by the allowlist's reach, so that they are known in time. */
#ifndef TRAWL_SCAN_ALLOWLIST_H
#define TRAWL_SCAN_ALLOWLIST_H

#include <trawl/stream.h>

#include "base/view.h"

typedef struct {
    uint64_t start, end;
} covered_stretch;

typedef struct {
    trawl_stream *stream; /* NULL if there is no allowlist */
    size_t reach;
    uint64_t fed;
    bool finished;
    /* A ring of the latest. None holds another, so their starts ascend as their ends do. */
    covered_stretch *stretches;
    size_t mask, first, last;
} allowlist;

/* Returns false for want of memory. Close it either way. */
bool trawl_allowlist_open(allowlist *allowed, const trawl_dict *dict,
                          const trawl_allocator *allocator);
void trawl_allowlist_close(allowlist *allowed, const trawl_allocator *allocator);

/* Makes known all that can cover an occurrence which ends in the block before `end`. */
void trawl_allowlist_advance(allowlist *allowed, const text_view *view, uint64_t end, bool final);

bool trawl_allowlist_covers(const allowlist *allowed, uint64_t start, uint64_t end);

/* Gets ready for the next text. */
void trawl_allowlist_restart(allowlist *allowed);

#endif
