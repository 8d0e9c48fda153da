#include <trawl/first.h>

static bool keep_first(void *context, const trawl_match *matches, size_t count)
{
    (void)count;
    *(trawl_match *)context = matches[0];
    return false;
}

/* A leftmost match is reported at the end of the feed that settles it, if no other comes after it.
 * So the text goes in pieces, or the search would run on to the end. */
enum { PIECE = 64 * 1024 };

trawl_status trawl_first_match(const trawl_dict *dict, trawl_mode mode, const void *text,
                               size_t length, trawl_match *match)
{
    if (match)
        *match = (trawl_match){.pattern = TRAWL_NONE};
    if (!match || (!text && length > 0))
        return TRAWL_INVALID_ARGUMENT;
    trawl_stream *stream;
    trawl_status status = trawl_stream_open(dict, mode, keep_first, match, &stream);
    const char *rest = text;
    for (; status == TRAWL_OK && length > PIECE; rest += PIECE, length -= PIECE)
        status = trawl_stream_feed(stream, rest, PIECE);
    if (status == TRAWL_OK)
        status = trawl_stream_scan(stream, rest, length);
    trawl_stream_free(stream);
    return status == TRAWL_STOPPED ? TRAWL_OK : status;
}
