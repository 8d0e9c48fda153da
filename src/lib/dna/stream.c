/* Cuts a record into windows. They overlap, so that the window that reports a hit holds all the
 * bases that decide it: its own, its PAM's, and with edits those of its rivals. */
#include "base/memory.h"
#include "dna/residues.h"
#include "dna/search.h"

/* Enough for the dictionary to reach its pace, and still in the cache when it is read again. */
enum { WINDOW_STARTS = 1 << 16 };

enum { LINE = 64 }; /* of the cache: windows begin on one */

struct trawl_motif_stream {
    motif_search search;
    bool stopped;
    size_t behind, overlap; /* bases before and after a start that may decide its hits */
    uint64_t position;      /* of the window in the record */
    size_t held, room;      /* bases in the window */
    uint8_t *block;         /* holds the next three */
    uint8_t *sets;          /* or residues; with room for the overlap again, and the margin */
    uint8_t *seed_text;     /* as large; NULL if the dictionary reads `sets` */
    uint8_t *origin;        /* the first bases of a circular record; NULL if it is linear */
};

static void search_window(trawl_motif_stream *stream, size_t starts, uint64_t record_length)
{
    const trawl_motifs *motifs = stream->search.motifs;
    base_window window = {.sets = stream->sets,
                          .seed_text = stream->sets,
                          .length = stream->held,
                          .first = stream->position ? stream->behind : 0,
                          .starts = starts,
                          .record_length = record_length,
                          .position = stream->position};
    if (motifs->residues) {
        for (size_t at = 0; at < window.length; at++)
            stream->seed_text[at] = base_of_residue(window.sets[at]);
        window.residues = stream->sets;
        window.sets = window.seed_text = stream->seed_text;
    } else if (stream->seed_text) {
        /* Seeds spell out substitutions by bases only. Any base in place of an unknown letter
         * leaves a piece as near as it was, or nearer, so no hit is lost, and the check sees the
         * true text. */
        motifs->kernels->fill_unknown(stream->sets, stream->held, stream->seed_text);
        window.seed_text = stream->seed_text;
    }
    stream->stopped = !trawl_motif_search_window(&stream->search, &window);
}

static void move_window(trawl_motif_stream *stream)
{
    size_t starts = stream->held - stream->overlap;
    if (stream->origin && stream->position == 0)
        memcpy(stream->origin, stream->sets, stream->overlap);
    search_window(stream, starts, UINT64_MAX);
    size_t dropped = starts - stream->behind;
    stream->held -= dropped;
    stream->position += dropped;
    memmove(stream->sets, stream->sets + dropped, stream->held);
}

static void encode(const trawl_motifs *motifs, const uint8_t *restrict letters, size_t count,
                   uint8_t *restrict sets)
{
    if (!motifs->residues) {
        motifs->kernels->encode(letters, count, sets);
        return;
    }
    bool il = motifs->il;
    for (size_t at = 0; at < count; at++)
        sets[at] = residue_of(letters[at], il);
}

trawl_status trawl_motif_stream_feed(trawl_motif_stream *stream, const void *bases, size_t length)
{
    if (!stream || (length && !bases))
        return TRAWL_INVALID_ARGUMENT;
    const uint8_t *letters = bases;
    for (size_t done = 0; done < length && !stream->stopped;) {
        size_t taken = min_size(length - done, stream->room - stream->held);
        encode(stream->search.motifs, letters + done, taken, stream->sets + stream->held);
        stream->held += taken;
        done += taken;
        if (stream->held == stream->room)
            move_window(stream);
    }
    return stream->stopped ? TRAWL_STOPPED : TRAWL_OK;
}

trawl_status trawl_motif_stream_finish(trawl_motif_stream *stream)
{
    if (!stream)
        return TRAWL_INVALID_ARGUMENT;
    if (!stream->stopped) {
        size_t starts = stream->held;
        uint64_t length = stream->position + starts;
        if (stream->origin) {
            size_t again = min_size(stream->overlap, starts);
            memcpy(stream->sets + starts, stream->position ? stream->origin : stream->sets, again);
            stream->held += again;
            starts += min_size(stream->behind, again); /* for a PAM before the origin */
        }
        search_window(stream, starts, length);
    }
    trawl_status status = stream->stopped ? TRAWL_STOPPED : TRAWL_OK;
    stream->stopped = false;
    stream->position = stream->held = 0;
    return status;
}

static trawl_status allocate_windows(trawl_motif_stream *stream, trawl_topology topology)
{
    const trawl_motifs *motifs = stream->search.motifs;
    stream->behind = motifs->edits ? TRAWL_EDIT_HORIZON + motifs->longest + motifs->edits
                                   : motifs->pams[0].length;
    stream->overlap = stream->behind + (motifs->edits ? 0 : motifs->longest - 1);
    stream->room = max_size(WINDOW_STARTS, motifs->longest) + stream->overlap;
    size_t size = (stream->room + stream->overlap + WINDOW_MARGIN) / LINE * LINE + LINE;
    size_t windows = motifs->has_allowances || motifs->residues ? 2 : 1;
    stream->block = trawl_allocate_zeroed(
        &motifs->allocator, LINE + WINDOW_MARGIN + windows * size + stream->overlap, 1);
    if (!stream->block)
        return TRAWL_NO_MEMORY;
    stream->sets = stream->block + WINDOW_MARGIN;
    stream->sets += -(uintptr_t)stream->sets % LINE;
    if (windows == 2)
        stream->seed_text = stream->sets + size;
    if (topology == TRAWL_CIRCULAR)
        stream->origin = stream->sets + windows * size;
    return TRAWL_OK;
}

trawl_status trawl_motif_stream_open(const trawl_motifs *motifs, trawl_topology topology,
                                     trawl_hit_fn *on_hits, void *context, trawl_motif_stream **out)
{
    if (!out)
        return TRAWL_INVALID_ARGUMENT;
    *out = NULL;
    if (!motifs || !on_hits || (topology != TRAWL_LINEAR && topology != TRAWL_CIRCULAR))
        return TRAWL_INVALID_ARGUMENT;
    if (topology == TRAWL_CIRCULAR && motifs->edits)
        return TRAWL_UNSUPPORTED;
    trawl_motif_stream *stream = trawl_allocate_zeroed(&motifs->allocator, 1, sizeof *stream);
    if (!stream)
        return TRAWL_NO_MEMORY;
    trawl_status status = trawl_motif_search_open(&stream->search, motifs, on_hits, context);
    if (status == TRAWL_OK)
        status = allocate_windows(stream, topology);
    if (status == TRAWL_OK)
        *out = stream;
    else
        trawl_motif_stream_free(stream);
    return status;
}

void trawl_motif_stream_free(trawl_motif_stream *stream)
{
    if (!stream)
        return;
    const trawl_allocator *allocator = &stream->search.motifs->allocator;
    trawl_motif_search_close(&stream->search);
    trawl_release(allocator, stream->block);
    trawl_release(allocator, stream);
}
