/* A batch is searched as one text, so some hits run from one record into the next, or belong to the
 * next chunk. Those are dropped here. With edits a hit depends on its neighbours too, so each part
 * is searched on its own. */
#include "commands/dna/hits.h"

#include <stdlib.h>

enum { KEPT_HITS = 256 };

struct hit_finder {
    const dna_settings *settings;
    trawl_motif_stream *stream;

    const sequence_batch *batch;
    const record_part *part; /* no later hit starts in an earlier one */
    size_t padding;          /* bases that the stream was given before the part's */
    part_hits_fn *take;
    void *context;
    bool stopped;
};

/* How far before its start and after it the bases may bear on a hit with edits. */
static size_t reach_of_edits(const dna_settings *settings)
{
    return TRAWL_EDIT_HORIZON + settings->list.longest + settings->search.edits;
}

sequence_options parsing_for(const dna_settings *settings, const char *name, uint64_t offset)
{
    bool edited = settings->search.edits > 0;
    size_t context = edited ? reach_of_edits(settings) : settings->pam_length;
    int64_t back = settings->region.first < 0 ? settings->region.first : settings->region.last;
    return (sequence_options){.name = name,
                              .offset = offset,
                              .overlap = context + settings->list.longest - 1 +
                                         (back < 0 ? (size_t)-back : 0),
                              .shape = settings->circular     ? ALL_CIRCULAR
                                       : settings->has_region ? ALL_LINEAR
                                                              : AS_STATED,
                              .context = context,
                              .whole_circles = edited,
                              .ungap = settings->ungap,
                              .letters = settings->search.protein ? RESIDUES : NUCLEOTIDES};
}

/* The overlap leaves to a record's last part all the hits that are near its end. */
static bool is_in_region(const hit_finder *finder, const trawl_hit *hit)
{
    const record_part *part = finder->part;
    record_region region = finder->settings->region;
    int64_t offset = (int64_t)part_position(finder->batch, part) - (int64_t)part->begin;
    int64_t past_end = part->complete ? offset + (int64_t)part->owned + 1 : INT64_MAX;
    return offset + (int64_t)hit->start + 1 >= region.first + (region.first < 0 ? past_end : 0) &&
           offset + (int64_t)hit->end <= region.last + (region.last < 0 ? past_end : 0);
}

static bool is_wanted(const hit_finder *finder, const trawl_hit *hit)
{
    const dna_settings *settings = finder->settings;
    size_t before = pam_is_before(settings, hit) ? settings->pam_length : 0;
    return part_owns(finder->batch, finder->part, before, hit->start,
                     hit->end + settings->pam_length - before) &&
           (!settings->has_region || is_in_region(finder, hit));
}

static bool give(hit_finder *finder, const trawl_hit *hits, size_t count)
{
    finder->stopped = count > 0 && !finder->take(finder->context, finder->part, hits, count);
    return !finder->stopped;
}

static bool take_hits_of_batch(void *context, const trawl_hit *hits, size_t count)
{
    hit_finder *finder = context;
    for (size_t first = 0; first < count;) {
        while (hits[first].start >= finder->part->end)
            finder->part++;
        size_t wanted = 0;
        while (first + wanted < count && is_wanted(finder, &hits[first + wanted]))
            wanted++;
        if (!give(finder, hits + first, wanted))
            return false;
        first += wanted ? wanted : 1;
    }
    return true;
}

static bool take_hits_of_part(void *context, const trawl_hit *hits, size_t count)
{
    hit_finder *finder = context;
    for (size_t i = 0; i < count;) {
        trawl_hit kept[KEPT_HITS];
        size_t kept_count = 0;
        for (; i < count && kept_count < KEPT_HITS; i++) {
            trawl_hit *hit = &kept[kept_count];
            *hit = hits[i];
            hit->start += finder->part->begin - finder->padding;
            hit->end += finder->part->begin - finder->padding;
            kept_count += hits[i].start >= finder->padding && is_wanted(finder, hit);
        }
        if (!give(finder, kept, kept_count))
            return false;
    }
    return true;
}

/* The part is a whole circle. It is given with as much of itself on each side as can matter. */
static void feed_circle(hit_finder *finder, const uint8_t *bases, size_t length)
{
    size_t reach = finder->padding = reach_of_edits(finder->settings);
    size_t at = (length - reach % length) % length;
    for (size_t left = length + 2 * reach; left > 0; at = 0) {
        size_t fed = left < length - at ? left : length - at;
        trawl_motif_stream_feed(finder->stream, bases + at, fed);
        left -= fed;
    }
}

static void search_part(hit_finder *finder)
{
    const record_part *part = finder->part;
    const uint8_t *bases = finder->batch->bases.bytes + part->begin;
    finder->padding = 0;
    if (part->circular)
        feed_circle(finder, bases, part->owned - part->begin);
    else
        trawl_motif_stream_feed(finder->stream, bases, part->end - part->begin);
    trawl_motif_stream_finish(finder->stream);
}

void find_hits(hit_finder *finder, const sequence_batch *batch, part_hits_fn *take, void *context)
{
    *finder = (hit_finder){finder->settings, finder->stream, batch,
                           batch->parts,     .take = take,   .context = context};
    if (!finder->settings->search.edits) {
        trawl_motif_stream_feed(finder->stream, batch->bases.bytes, batch->bases.length);
        trawl_motif_stream_finish(finder->stream);
        return;
    }
    for (size_t i = 0; i < batch->count && !finder->stopped; i++, finder->part++)
        if (finder->part->owned > finder->part->begin)
            search_part(finder);
}

hit_finder *hit_finder_open(const dna_settings *settings)
{
    hit_finder *finder = calloc(1, sizeof *finder);
    if (!finder)
        return NULL;
    finder->settings = settings;
    if (trawl_motif_stream_open(settings->motifs, TRAWL_LINEAR,
                                settings->search.edits ? take_hits_of_part : take_hits_of_batch,
                                finder, &finder->stream) == TRAWL_OK)
        return finder;
    free(finder);
    return NULL;
}

void hit_finder_close(hit_finder *finder)
{
    if (finder)
        trawl_motif_stream_free(finder->stream);
    free(finder);
}
