#include "scanner.h"

static bool gather(void *context, const trawl_match *matches, size_t count)
{
    scanner *self = context;
    count = self->first_only ? 1 : count;
    trawl_match *kept = (trawl_match *)buffer_room(&self->found, count * sizeof *kept);
    if (!kept)
        return false;
    memcpy(kept, matches, count * sizeof *kept);
    self->found.length += count * sizeof *kept;
    for (size_t i = 0; self->letters.window.length > 0 && i < count; i++) {
        kept[i].start = ruler_measure(&self->letters, kept[i].start);
        kept[i].end = ruler_measure(&self->letters, kept[i].end);
    }
    return !self->first_only;
}

scanner *scanner_new(const trawl_dict *dict, trawl_mode mode)
{
    scanner *self = calloc(1, sizeof *self);
    if (!self || trawl_stream_open(dict, mode, gather, self, &self->stream) != TRAWL_OK) {
        free(self);
        return NULL;
    }
    self->mode = mode;
    return self;
}

void scanner_free(scanner *self)
{
    if (!self)
        return;
    trawl_stream_free(self->stream);
    buffer_free(&self->letters.window);
    buffer_free(&self->found);
    free(self);
}

trawl_status scanner_take(void *context, text_piece piece)
{
    scanner *self = context;
    if (piece.encoded && !ruler_extend(&self->letters, trawl_stream_settled(self->stream),
                                       self->fed, piece.bytes, piece.length))
        return TRAWL_NO_MEMORY;
    self->fed += piece.length;
    trawl_status status = piece.last ? trawl_stream_scan(self->stream, piece.bytes, piece.length)
                                     : trawl_stream_feed(self->stream, piece.bytes, piece.length);
    if (status == TRAWL_STOPPED && !piece.last)
        trawl_stream_finish(self->stream);
    if (status == TRAWL_STOPPED || piece.last) {
        self->fed = 0;
        ruler_restart(&self->letters);
    }
    return self->found.failed ? TRAWL_NO_MEMORY : status;
}

void scanner_forget(scanner *self)
{
    enum { MOST_KEPT = 1 << 20 };
    self->found.length = 0;
    if (self->found.capacity > MOST_KEPT)
        buffer_free(&self->found);
}
