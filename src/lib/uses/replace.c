/* Text passes straight from the feed to the copy, up to the offset that the stream has settled.
 * Only the rest, which a match to come may cover, is held for the next feed. */
#include <trawl/replace.h>

#include "base/memory.h"
#include "base/view.h"

struct trawl_replacer {
    trawl_stream *stream;
    trawl_partner_fn *partner_of;
    trawl_write_fn *write;
    void *context;
    trawl_allocator allocator;
    size_t reach;

    bool stopped;
    uint64_t done; /* all before this offset has been written or replaced */
    text_view view;

    /* For TRAWL_EACH_END. Matches come by their ends, so a long one can reach back over shorter
     * ones and join them. Runs therefore wait in a ring until no match to come can touch them. */
    trawl_match *runs;
    size_t run_mask, first_run, run_end;
};

static void put(trawl_replacer *self, const void *bytes, size_t length)
{
    if (length > 0 && !self->stopped)
        self->stopped = !self->write(self->context, bytes, length);
}

static void copy_up_to(trawl_replacer *self, uint64_t end)
{
    while (self->done < end) {
        text_piece piece = piece_of(&self->view, self->done, end);
        put(self, piece.bytes, piece.length);
        self->done += piece.length;
    }
}

static void replace(trawl_replacer *self, const trawl_match *match)
{
    trawl_pattern partner = {0};
    copy_up_to(self, match->start);
    self->stopped = self->stopped || !self->partner_of(self->context, match, &partner);
    put(self, partner.bytes, partner.length);
    self->done = match->end;
}

static bool replace_each(void *context, const trawl_match *matches, size_t count)
{
    trawl_replacer *self = context;
    for (size_t i = 0; i < count; i++)
        replace(self, &matches[i]);
    return !self->stopped;
}

static trawl_match *run_at(const trawl_replacer *self, size_t index)
{
    return &self->runs[index & self->run_mask];
}

/* Writes all that is certain, given that no match to come starts before `settled`. */
static void settle(trawl_replacer *self, uint64_t settled)
{
    for (; self->first_run != self->run_end; self->first_run++) {
        const trawl_match *run = run_at(self, self->first_run);
        if (run->end >= settled) { /* it may yet grow, but only at its end */
            copy_up_to(self, run->start < settled ? run->start : settled);
            return;
        }
        replace(self, run);
    }
    copy_up_to(self, settled);
}

static bool join_runs(void *context, const trawl_match *matches, size_t count)
{
    trawl_replacer *self = context;
    for (size_t i = 0; i < count; i++) {
        trawl_match run = matches[i];
        for (; self->run_end != self->first_run; self->run_end--) {
            const trawl_match *earlier = run_at(self, self->run_end - 1);
            if (earlier->end < run.start)
                break;
            run.start = earlier->start < run.start ? earlier->start : run.start;
        }
        *run_at(self, self->run_end++) = run;
        /* One byte short of this end, neither this match nor a later one had been reported. */
        if (self->run_end - self->first_run > self->run_mask && run.end > self->reach)
            settle(self, run.end - 1 - self->reach);
    }
    return !self->stopped;
}

static trawl_status open_parts(trawl_replacer *self, const trawl_dict *dict, trawl_mode mode)
{
    self->reach = trawl_dict_outline(dict)->reach;
    self->view.history_size = power_of_two_from(self->reach);
    if (!(self->view.history = trawl_allocate(&self->allocator, self->view.history_size, 1)))
        return TRAWL_NO_MEMORY;
    if (mode != TRAWL_EACH_END)
        return trawl_stream_open(dict, mode, replace_each, self, &self->stream);
    /* Runs that must wait end within the reach, and each takes a byte and a gap. */
    self->run_mask = power_of_two_from(self->reach / 2 + 3) - 1;
    if (!(self->runs = trawl_allocate(&self->allocator, self->run_mask + 1, sizeof *self->runs)))
        return TRAWL_NO_MEMORY;
    return trawl_stream_open(dict, mode, join_runs, self, &self->stream);
}

trawl_status trawl_replacer_open(const trawl_dict *dict, trawl_mode mode,
                                 trawl_partner_fn *partner_of, trawl_write_fn *write, void *context,
                                 const trawl_allocator *allocator, trawl_replacer **out)
{
    if (out)
        *out = NULL;
    if (!out || !dict || !partner_of || !write ||
        (mode != TRAWL_LONGEST && mode != TRAWL_FIRST && mode != TRAWL_EACH_END))
        return TRAWL_INVALID_ARGUMENT;
    trawl_replacer *self = trawl_allocate(allocator, 1, sizeof *self);
    if (!self)
        return TRAWL_NO_MEMORY;
    *self = (trawl_replacer){.partner_of = partner_of,
                             .write = write,
                             .context = context,
                             .allocator = trawl_keep_allocator(allocator)};
    trawl_status status = open_parts(self, dict, mode);
    if (status == TRAWL_OK)
        *out = self;
    else
        trawl_replacer_free(self);
    return status;
}

trawl_status trawl_replacer_feed(trawl_replacer *replacer, const void *text, size_t length)
{
    if (!replacer || (!text && length > 0))
        return TRAWL_INVALID_ARGUMENT;
    replacer->view.feed = text ? text : "";
    replacer->view.end += length;
    if (!replacer->stopped && trawl_stream_feed(replacer->stream, text, length) == TRAWL_OK)
        settle(replacer, trawl_stream_settled(replacer->stream));
    remember_feed(&replacer->view);
    return replacer->stopped ? TRAWL_STOPPED : TRAWL_OK;
}

trawl_status trawl_replacer_finish(trawl_replacer *replacer)
{
    if (!replacer)
        return TRAWL_INVALID_ARGUMENT;
    trawl_stream_finish(replacer->stream);
    for (; replacer->first_run != replacer->run_end; replacer->first_run++)
        replace(replacer, run_at(replacer, replacer->first_run));
    if (!replacer->stopped)
        copy_up_to(replacer, replacer->view.end);

    trawl_status status = replacer->stopped ? TRAWL_STOPPED : TRAWL_OK;
    replacer->stopped = false;
    replacer->done = replacer->view.start = replacer->view.end = 0;
    return status;
}

void trawl_replacer_free(trawl_replacer *replacer)
{
    if (!replacer)
        return;
    trawl_allocator allocator = replacer->allocator;
    trawl_stream_free(replacer->stream);
    trawl_release(&allocator, replacer->view.history);
    trawl_release(&allocator, replacer->runs);
    trawl_release(&allocator, replacer);
}
