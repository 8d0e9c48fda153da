/* A stream: one scan with a dictionary, over a text that comes in pieces. The matches are the same
 * however the text is cut. A stream allocates only when it is opened, and belongs to one thread at
 * a time. The dictionary must outlive it. */
#ifndef TRAWL_STREAM_H
#define TRAWL_STREAM_H

#include <trawl/dict.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct trawl_stream trawl_stream;

/* Which occurrences are reported. Boundaries are applied first.
 *
 * TRAWL_ALL takes time for each occurrence. The others take it for each byte, however deeply the
 * patterns nest, but may look once at an occurrence of two kinds: one that only just fails a
 * boundary (at its start, or by its form), and one that starts inside a leftmost match. Without a
 * boundary, a text that repeats does not pay for the second kind again. */
typedef enum {
    TRAWL_ALL,      /* every one, ordered by end, then start, then pattern */
    TRAWL_LONGEST,  /* no overlaps: the leftmost, then the longest, then the lowest number */
    TRAWL_FIRST,    /* no overlaps: the leftmost, then the lowest number */
    TRAWL_EACH_END, /* TRAWL_ALL's first for each end: together they cover all that is matched */
    /* TRAWL_ALL's first, then its first that starts past the end of the line in which that one
     * ends, and so on: one match for each line that has any. */
    TRAWL_EACH_LINE
} trawl_mode;

/* When a feed returns, every match has been reported that ends this many bytes or more before the
 * end of the text so far; with no boundary and no Unicode folding, every match. TRAWL_LONGEST and
 * TRAWL_FIRST wait further, until the longest pattern's length has passed since the start.
 * With indicators or an allowlist, the dictionary's `reach` is the only bound. */
#define TRAWL_LOOKAHEAD 8

/* Takes 450 to 750 KiB, of which a scan touches part. For each byte of the longest pattern, a
 * boundary or Unicode folding adds up to 2 bytes, and TRAWL_LONGEST or TRAWL_FIRST up to 48 divided
 * by the shortest's length. An index adds up to 350 KiB. Indicators add about 1.2 MiB instead, and
 * more if thousands can match at one place. An allowlist adds a stream of its own, 512 KiB, and up
 * to 32 bytes for each of its `reach`. Open one for each thread and use it for text after text. */
TRAWL_API trawl_status trawl_stream_open(const trawl_dict *dict, trawl_mode mode,
                                         trawl_match_fn *on_match, void *context,
                                         trawl_stream **out);

/* Scans the next piece, of any length, and keeps no pointer to it. Once `on_match` has returned
 * false it is called no more, and feeds give TRAWL_STOPPED, until the stream is finished. */
TRAWL_API trawl_status trawl_stream_feed(trawl_stream *stream, const void *text, size_t length);

/* Ends the text and reports the matches that were waiting. The stream is then ready for the next
 * text, at offset 0. Gives TRAWL_OK whether or not this one was stopped. */
TRAWL_API trawl_status trawl_stream_finish(trawl_stream *stream);

/* Feeds the last piece, or the whole text, and finishes. It gives what the feed would, and is
 * quicker than the two calls for short texts. */
TRAWL_API trawl_status trawl_stream_scan(trawl_stream *stream, const void *text, size_t length);

/* How much of the text so far is settled: no match that is still to be reported starts before this
 * offset. It never decreases until the stream is finished. Call it between feeds. */
TRAWL_API uint64_t trawl_stream_settled(const trawl_stream *stream);

/* Drops any matches that were waiting. NULL is allowed. */
TRAWL_API void trawl_stream_free(trawl_stream *stream);

typedef struct {
    uint64_t matches; /* occurrences, overlaps included */
    uint64_t lines;   /* lines in which one ends; each text starts a new line */
} trawl_count;

/* Opens a stream that counts each pattern's occurrences instead of reporting them. It counts
 * visits to states, so nested patterns cost once for each line, not once for each occurrence,
 * unless there is a boundary. Takes 24 more bytes for each pattern. */
TRAWL_API trawl_status trawl_stream_open_counting(const trawl_dict *dict, trawl_stream **out);

/* Adds what a counting stream has seen, in all its texts, to `counts`, which has an entry for each
 * pattern. Finish the last text first. The stream's own counts stay as they are. */
TRAWL_API trawl_status trawl_stream_add_counts(const trawl_stream *stream, trawl_count *counts);

#ifdef __cplusplus
}
#endif
#endif
