#include "lib/dna/reference.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/random.h"

typedef struct {
    const motif_job *job;
    const uint8_t *bases;
    size_t length;
    size_t start, motif, strand; /* the next to be tried */
    size_t hits;
} enumeration;

static bool accepts(uint8_t code, uint8_t base, bool minus)
{
    static const char *const meanings[] = {
        ['A'] = "A",   ['C'] = "C",   ['G'] = "G",   ['T'] = "T",    ['U'] = "T",  ['R'] = "AG",
        ['Y'] = "CT",  ['S'] = "CG",  ['W'] = "AT",  ['K'] = "GT",   ['M'] = "AC", ['B'] = "CGT",
        ['D'] = "AGT", ['H'] = "ACT", ['V'] = "ACG", ['N'] = "ACGT",
    };
    static const char plus_strand[256] = {
        ['A'] = 'A', ['C'] = 'C', ['G'] = 'G', ['T'] = 'T', ['U'] = 'T'};
    static const char minus_strand[256] = {
        ['A'] = 'T', ['C'] = 'G', ['G'] = 'C', ['T'] = 'A', ['U'] = 'A'};
    const char *read_as = minus ? minus_strand : plus_strand;
    for (const char *meant = meanings[toupper(code)]; *meant; meant++)
        if (*meant == read_as[toupper(base)])
            return true;
    return false;
}

static bool is_hit(const enumeration *all, trawl_hit *hit)
{
    const uint8_t *codes = all->job->motifs[all->motif].bytes;
    size_t length = all->job->motifs[all->motif].length;
    size_t room = all->job->topology == TRAWL_CIRCULAR ? all->length : all->length - all->start;
    if (length > room || (all->strand && all->job->options.plus_only))
        return false;
    *hit = (trawl_hit){all->start, all->start + length, all->motif, 0, all->strand};
    for (size_t i = 0; i < length && hit->mismatches <= all->job->options.substitutions; i++) {
        size_t at = all->start + (all->strand ? length - 1 - i : i);
        uint8_t base = all->bases[at < all->length ? at : at - all->length];
        hit->mismatches += !accepts(codes[i], base, all->strand);
    }
    return hit->mismatches <= all->job->options.substitutions;
}

static bool next_hit(enumeration *all, trawl_hit *hit)
{
    for (; all->start < all->length; all->start++, all->motif = 0)
        for (; all->motif < all->job->count; all->motif++, all->strand = 0)
            while (all->strand < 2) {
                bool found = is_hit(all, hit);
                all->strand++;
                if (found)
                    return true;
            }
    return false;
}

static void differ(const char *what, const trawl_hit *hit)
{
    fprintf(stderr, "%s: motif %" PRIu32 " at %" PRIu64 "..%" PRIu64 " %c, %u mismatches\n", what,
            hit->motif, hit->start, hit->end, hit->minus ? '-' : '+', hit->mismatches);
    abort();
}

static bool compare(void *context, const trawl_hit *hits, size_t count)
{
    enumeration *all = context;
    if (count == 0)
        abort();
    for (const trawl_hit *hit = hits; hit < hits + count; hit++, all->hits++) {
        trawl_hit due;
        if (!next_hit(all, &due))
            differ("a hit too many", hit);
        if (due.start != hit->start || due.end != hit->end || due.motif != hit->motif ||
            due.minus != hit->minus || due.mismatches != hit->mismatches)
            differ("another hit came in place of", &due);
    }
    return true;
}

size_t check_record(const motif_job *job, const trawl_motifs *compiled, const uint8_t *bases,
                    size_t length, size_t longest_feed, uint64_t seed)
{
    enumeration all;
    trawl_motif_stream *stream;
    if (trawl_motif_stream_open(compiled, job->topology, compare, &all, &stream) != TRAWL_OK)
        abort();
    /* First a few of the last bases as a record, so that the whole one meets what they leave. */
    for (size_t from = length > 50 ? length - 50 : length / 2;; from = 0) {
        all = (enumeration){job, bases + from, .length = length - from};
        for (size_t at = from, feed; at < length; at += feed) {
            feed = random_below(&seed, longest_feed + 1);
            feed = feed < length - at ? feed : length - at;
            if (trawl_motif_stream_feed(stream, bases + at, feed) != TRAWL_OK)
                abort();
        }
        trawl_hit missed;
        if (trawl_motif_stream_finish(stream) != TRAWL_OK)
            abort();
        if (next_hit(&all, &missed))
            differ("a hit was missed", &missed);
        if (from == 0)
            break;
    }
    trawl_motif_stream_free(stream);
    return all.hits;
}
