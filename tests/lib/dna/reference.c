#include "lib/dna/reference.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/random.h"

/* All the hits of a record, in order. */
typedef struct {
    const motif_job *job;
    const uint8_t *bases;
    size_t length;
    trawl_hit *due;
    size_t count, room, hits;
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

static bool accepts_residue(int code, int residue, bool il)
{
    code = toupper(code), residue = toupper(residue);
    return residue >= 'A' && residue <= 'Z' &&
           (code == 'X' || code == residue ||
            (il && strchr("IJL", code) && strchr("IJL", residue)));
}

static void add(enumeration *all, trawl_hit hit)
{
    if (all->count == all->room) {
        trawl_hit *grown = realloc(all->due, (all->room = 2 * all->room + 64) * sizeof *grown);
        if (!grown)
            abort();
        all->due = grown;
    }
    all->due[all->count++] = hit;
}

/* A site is a motif and its PAM, as the strand reads them. */
static void try_site(enumeration *all, size_t site, uint32_t motif, bool minus)
{
    const trawl_motif_options *options = &all->job->options;
    const uint8_t *codes = all->job->motifs[motif].bytes;
    size_t length = all->job->motifs[motif].length, pam = options->pam ? strlen(options->pam) : 0;
    size_t whole = length + pam, first = options->pam5 ? pam : 0, wrong = 0;
    if (whole > (all->job->topology == TRAWL_CIRCULAR ? all->length : all->length - site))
        return;
    for (size_t i = 0; i < whole && wrong <= options->substitutions; i++) {
        size_t at = site + (minus ? whole - 1 - i : i);
        uint8_t base = all->bases[at < all->length ? at : at - all->length];
        if (options->protein)
            wrong += !accepts_residue(codes[i], base, options->il);
        else if (i >= first && i < first + length)
            wrong += !accepts(codes[i - first], base, minus);
        else if (!accepts(options->pam[options->pam5 ? i : i - length], base, minus))
            return;
    }
    size_t start = site + (minus ? pam - first : first);
    if (wrong <= options->substitutions)
        add(all, (trawl_hit){start, start + length, motif, wrong, minus});
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

static bool fits_better(trawl_hit one, trawl_hit other, size_t length)
{
    long misfit = labs((long)(one.end - one.start) - (long)length);
    long others = labs((long)(other.end - other.start) - (long)length);
    return misfit != others ? misfit < others : one.start < other.start;
}

/* Aligns the target with every stretch from `start`, by the textbook's table, and betters the best
 * stretch of each end. */
static void try_stretches(const enumeration *all, size_t start, uint32_t motif, bool minus,
                          trawl_hit *best)
{
    const uint8_t *codes = all->job->motifs[motif].bytes;
    size_t length = all->job->motifs[motif].length, costs[TRAWL_MAX_EDITED_LENGTH + 1];
    for (size_t i = 0; i <= length; i++)
        costs[i] = i;
    for (size_t end = start + 1, lowest = 0;
         end <= all->length && lowest <= all->job->options.edits; end++) {
        size_t diagonal = costs[0]++;
        lowest = costs[0];
        for (size_t i = 1; i <= length; i++) {
            bool same = accepts(codes[minus ? length - i : i - 1], all->bases[end - 1], minus);
            size_t cost = least(diagonal + !same, least(costs[i], costs[i - 1]) + 1);
            diagonal = costs[i];
            lowest = least(lowest, costs[i] = cost);
        }
        trawl_hit hit = {start, end, motif, costs[length], minus};
        if (hit.mismatches < best[end].mismatches ||
            (hit.mismatches == best[end].mismatches && fits_better(hit, best[end], length)))
            best[end] = hit;
    }
}

static void add_edited_hits(enumeration *all, uint32_t motif, bool minus)
{
    trawl_hit *best = calloc(all->length + 2, sizeof *best);
    if (!best)
        abort();
    for (size_t end = 0; end < all->length + 2; end++)
        best[end].mismatches = UINT16_MAX;
    for (size_t start = 0; start < all->length; start++)
        try_stretches(all, start, motif, minus, best);
    for (size_t first = 1, after; first <= all->length; first = after) {
        trawl_hit hit = best[first];
        unsigned cost = hit.mismatches;
        for (after = first + 1; cost && after <= all->length && best[after].mismatches == cost;
             after++)
            if (fits_better(best[after], hit, all->job->motifs[motif].length))
                hit = best[after];
        if (cost == 0 || (cost <= all->job->options.edits && best[first - 1].mismatches > cost &&
                          best[after].mismatches > cost))
            add(all, hit);
    }
    free(best);
}

static int order(const void *first, const void *second)
{
    const trawl_hit *a = first, *b = second;
    if (a->start != b->start)
        return a->start < b->start ? -1 : 1;
    if (a->motif != b->motif)
        return a->motif < b->motif ? -1 : 1;
    return a->minus != b->minus ? a->minus - b->minus : (int)(a->end - b->end);
}

static void enumerate(enumeration *all)
{
    const trawl_motif_options *options = &all->job->options;
    for (uint32_t motif = 0; motif < all->job->count; motif++)
        for (int minus = 0; minus <= !(options->plus_only || options->protein); minus++)
            if (options->edits)
                add_edited_hits(all, motif, minus);
            else
                for (size_t site = 0; site < all->length; site++)
                    try_site(all, site, motif, minus);
    if (all->count)
        qsort(all->due, all->count, sizeof *all->due, order);
    for (trawl_hit *hit = all->due; all->count && hit < all->due + all->count; hit++)
        if (hit->start >= all->length)
            hit->start -= all->length, hit->end -= all->length;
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
        if (all->hits == all->count)
            differ("a hit too many", hit);
        trawl_hit due = all->due[all->hits];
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
        enumerate(&all);
        for (size_t at = from, feed; at < length; at += feed) {
            feed = random_below(&seed, longest_feed + 1);
            feed = feed < length - at ? feed : length - at;
            if (trawl_motif_stream_feed(stream, bases + at, feed) != TRAWL_OK)
                abort();
        }
        if (trawl_motif_stream_finish(stream) != TRAWL_OK)
            abort();
        if (all.hits < all.count)
            differ("a hit was missed", &all.due[all.hits]);
        free(all.due);
        if (from == 0)
            break;
    }
    trawl_motif_stream_free(stream);
    return all.hits;
}
