#include "scan/allowlist.h"

#include "base/memory.h"
#include "scan/kernels.h"

static covered_stretch *stretch_at(const allowlist *allowed, size_t index)
{
    return &allowed->stretches[index & allowed->mask];
}

static bool add_stretches(void *context, const trawl_match *matches, size_t count)
{
    allowlist *allowed = context;
    for (const trawl_match *match = matches; match < matches + count; match++) {
        while (allowed->last != allowed->first &&
               stretch_at(allowed, allowed->last - 1)->start >= match->start)
            allowed->last--;
        allowed->first += allowed->last - allowed->first > allowed->mask;
        *stretch_at(allowed, allowed->last++) = (covered_stretch){match->start, match->end};
    }
    return true;
}

bool trawl_allowlist_open(allowlist *allowed, const trawl_dict *dict,
                          const trawl_allocator *allocator)
{
    *allowed = (allowlist){.reach = trawl_dict_outline(dict)->reach};
    size_t size = power_of_two_from(BLOCK_SIZE + TEXT_SLACK + allowed->reach);
    allowed->mask = size - 1;
    allowed->stretches = trawl_allocate(allocator, size, sizeof *allowed->stretches);
    return allowed->stretches && trawl_stream_open(dict, TRAWL_EACH_END, add_stretches, allowed,
                                                   &allowed->stream) == TRAWL_OK;
}

void trawl_allowlist_close(allowlist *allowed, const trawl_allocator *allocator)
{
    trawl_stream_free(allowed->stream);
    trawl_release(allocator, allowed->stretches);
}

void trawl_allowlist_advance(allowlist *allowed, const text_view *view, uint64_t end, bool final)
{
    uint64_t wanted = view->end - end > allowed->reach ? end + allowed->reach : view->end;
    while (allowed->fed < wanted) {
        text_piece piece = piece_of(view, allowed->fed, wanted);
        allowed->fed += piece.length;
        allowed->finished = final && allowed->fed == view->end;
        (allowed->finished ? trawl_stream_scan : trawl_stream_feed)(allowed->stream, piece.bytes,
                                                                    piece.length);
    }
    if (final && wanted == view->end && !allowed->finished) {
        trawl_stream_finish(allowed->stream);
        allowed->finished = true;
    }
}

bool trawl_allowlist_covers(const allowlist *allowed, uint64_t start, uint64_t end)
{
    size_t first = allowed->first;
    for (size_t count = allowed->last - first; count > 0;) {
        bool too_early = stretch_at(allowed, first + count / 2)->end < end;
        first += too_early ? count / 2 + 1 : 0;
        count = too_early ? (count - 1) / 2 : count / 2;
    }
    return first != allowed->last && stretch_at(allowed, first)->start <= start;
}

void trawl_allowlist_restart(allowlist *allowed)
{
    if (!allowed->finished)
        trawl_stream_finish(allowed->stream);
    allowed->fed = allowed->first = allowed->last = 0;
    allowed->finished = false;
}
