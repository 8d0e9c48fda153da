/* A stream joins the two halves of a scan, the finder and the reporter, and carries what each
 * needs from one feed to the next. */
#include "base/memory.h"
#include "base/utf8.h"
#include "scan/finder.h"
#include "scan/reporter.h"

_Static_assert(BOUNDARY_SIGHT <= TRAWL_LOOKAHEAD && UTF8_LONGEST <= TRAWL_LOOKAHEAD,
               "stream.h promises that no match waits longer");

enum { FOLD_SIZE = 4 * BLOCK_SIZE };

struct trawl_stream {
    uint64_t scanned; /* the offset of the automaton's next byte */

    /* Hits too near the end of a feed for their boundaries to be known. */
    size_t waiting_count;
    uint64_t waiting_ends[BOUNDARY_SIGHT];
    uint32_t waiting_patterns[BOUNDARY_SIGHT];

    /* A copy of the text, if letters beyond ASCII are folded. Between feeds it holds the start
     * of a letter that was cut. */
    uint8_t *folded;
    size_t folded_count;

    reporter report;
    finder find;
};

static size_t power_of_two_from(size_t least)
{
    size_t power = 1;
    while (power < least)
        power *= 2;
    return power;
}

static bool allocate_parts(trawl_stream *stream, bool counting)
{
    reporter *report = &stream->report;
    const trawl_dict_info *info = &report->dict->info;
    const trawl_allocator *allocator = &report->dict->allocator;
    if (info->folds_unicode && !(stream->folded = trawl_allocate(allocator, FOLD_SIZE, 1)))
        return false;
    if (has_boundary(report) || info->folds_unicode) {
        size_t size = power_of_two_from(info->longest + 2 * TRAWL_LOOKAHEAD);
        report->view.history_size = size;
        if (!(report->view.history = trawl_allocate(allocator, size, 1)))
            return false;
    }
    if (report->mode == TRAWL_LONGEST || report->mode == TRAWL_FIRST) {
        size_t size = power_of_two_from(info->longest / max_size(info->shortest, 1) + 1);
        report->chosen_mask = size - 1;
        if (!(report->chosen = trawl_allocate(allocator, size, sizeof *report->chosen)))
            return false;
        if (report->dict->shortcuts && !(report->answers = trawl_allocate_zeroed(
                                             allocator, KNOWN_ANSWERS, sizeof(known_answer))))
            return false;
    }
    if (counting)
        report->tallies = trawl_allocate_zeroed(allocator, info->patterns, sizeof(pattern_tally));
    return !counting || report->tallies;
}

static trawl_status open_stream(const trawl_dict *dict, trawl_mode mode, trawl_match_fn *on_match,
                                void *context, trawl_stream **out)
{
    trawl_stream *stream = trawl_allocate(&dict->allocator, 1, sizeof *stream);
    if (!stream)
        return TRAWL_NO_MEMORY;
    memset(stream, 0, offsetof(trawl_stream, find)); /* most of the finder is never touched */
    stream->report.dict = dict;
    stream->report.mode = mode;
    stream->report.on_match = on_match;
    stream->report.context = context;
    trawl_finder_open(&stream->find, dict);
    if (!allocate_parts(stream, on_match == NULL)) {
        trawl_stream_free(stream);
        return TRAWL_NO_MEMORY;
    }
    *out = stream;
    return TRAWL_OK;
}

trawl_status trawl_stream_open(const trawl_dict *dict, trawl_mode mode, trawl_match_fn *on_match,
                               void *context, trawl_stream **out)
{
    if (out)
        *out = NULL;
    if (!out || !dict || !on_match || (unsigned)mode > TRAWL_EACH_LINE)
        return TRAWL_INVALID_ARGUMENT;
    return open_stream(dict, mode, on_match, context, out);
}

trawl_status trawl_stream_open_counting(const trawl_dict *dict, trawl_stream **out)
{
    if (out)
        *out = NULL;
    return out && dict ? open_stream(dict, TRAWL_ALL, NULL, NULL, out) : TRAWL_INVALID_ARGUMENT;
}

void trawl_stream_free(trawl_stream *stream)
{
    if (!stream)
        return;
    const trawl_allocator *allocator = &stream->report.dict->allocator;
    trawl_release(allocator, stream->folded);
    trawl_release(allocator, stream->report.view.history);
    trawl_release(allocator, stream->report.chosen);
    trawl_release(allocator, stream->report.answers);
    trawl_release(allocator, stream->report.tallies);
    trawl_release(allocator, stream);
}

/* Hits that end at or before this offset can be judged now. */
static uint64_t judged_end(const reporter *report, bool final)
{
    uint64_t end = report->view.end, sight = has_boundary(report) && !final ? BOUNDARY_SIGHT : 0;
    return end > sight ? end - sight : 0;
}

static void report_waiting(trawl_stream *stream, bool final)
{
    static const uint16_t place = 0;
    size_t kept = 0;
    for (size_t i = 0; i < stream->waiting_count; i++) {
        uint64_t end = stream->waiting_ends[i];
        uint32_t pattern = stream->waiting_patterns[i];
        if (end <= judged_end(&stream->report, final)) {
            trawl_report_hits(&stream->report, (hit_list){end - 1, &place, &pattern, 1});
        } else {
            stream->waiting_ends[kept] = end;
            stream->waiting_patterns[kept++] = pattern;
        }
    }
    stream->waiting_count = kept;
}

static void report_block(trawl_stream *stream, bool final)
{
    finder *find = &stream->find;
    uint32_t *patterns = find->hit_states;       /* each state gives way to its first output */
    for (size_t i = 0; i < find->hit_count; i++) /* in a loop of its own, cache misses overlap */
        patterns[i] = first_output(find->dict, find->hit_states[i]);

    hit_list hits = {stream->scanned, find->hit_places, patterns, find->hit_count};
    uint64_t judged = judged_end(&stream->report, final);
    while (hits.count > 0 && hit_end(hits, hits.count - 1) > judged)
        hits.count--;
    for (size_t i = hits.count; i < find->hit_count; i++) {
        stream->waiting_ends[stream->waiting_count] = hit_end(hits, i);
        stream->waiting_patterns[stream->waiting_count++] = patterns[i];
    }
    trawl_report_hits(&stream->report, hits);
    trawl_deliver(&stream->report);
}

/* Runs the automaton over part of a feed, already folded. `last` says that the feed ends with this
 * part, and `final` that the text ends with the feed. */
static void scan_folded(trawl_stream *stream, const uint8_t *text, size_t length, bool last,
                        bool final)
{
    reporter *report = &stream->report;
    while (length > 0 && !report->stopped) {
        size_t done;
        if (report->mode == TRAWL_EACH_LINE && report->next_line > stream->scanned) {
            uint64_t rest_of_line = report->next_line - stream->scanned;
            done = rest_of_line < length ? (size_t)rest_of_line : length;
            stream->find.state = report->dict->table.root;
        } else {
            done = trawl_find_hits(&stream->find, text, length, last && final);
            if (stream->find.hit_count > 0)
                report_block(stream, final);
        }
        stream->scanned += done;
        text += done;
        length -= done;
    }
}

/* How many bytes at the end begin a letter and do not finish it. */
static size_t cut_letter_length(const uint8_t *text, size_t length)
{
    for (size_t back = 1; back < UTF8_LONGEST && back <= length; back++)
        if (!is_continuation(text[length - back]))
            return utf8_length(text[length - back]) > back ? back : 0;
    return 0;
}

static void fold_and_scan(trawl_stream *stream, const uint8_t *text, size_t length, bool final)
{
    uint8_t *folded = stream->folded;
    size_t at = 0;
    do {
        size_t part = min_size(length - at, FOLD_SIZE - stream->folded_count);
        if (part > 0)
            memcpy(folded + stream->folded_count, text + at, part);
        at += part;
        size_t count = stream->folded_count + part;
        stream->folded_count = final && at == length ? 0 : cut_letter_length(folded, count);
        count -= stream->folded_count;
        trawl_fold_text(&stream->report.dict->fold, folded, count);
        scan_folded(stream, folded, count, at == length, final);
        memmove(folded, folded + count, stream->folded_count);
    } while (at < length && !stream->report.stopped);
}

static void take_feed(trawl_stream *stream, const uint8_t *text, size_t length, bool final)
{
    reporter *report = &stream->report;
    report->view.feed = text;
    report->view.end += length;
    if (report->next_line == UINT64_MAX)
        seek_next_line(report, report->view.start);
    report_waiting(stream, final);
    if (stream->folded)
        fold_and_scan(stream, text, length, final);
    else
        scan_folded(stream, text, length, true, final);

    if (report->chosen) {
        uint64_t judged = judged_end(report, final);
        uint64_t known = judged < stream->scanned ? judged : stream->scanned;
        trawl_settle_leftmost(report, final ? UINT64_MAX : known);
    }
    if (report->batch_count > 0)
        trawl_deliver(report);
    if (!final)
        remember_feed(&report->view);
}

static void begin_text(trawl_stream *stream)
{
    reporter *report = &stream->report;
    stream->scanned = 0;
    stream->waiting_count = stream->folded_count = 0;
    stream->find.state = report->dict->table.root;
    report->view.start = report->view.end = 0;
    report->next_line = report->settled_end = 0;
    report->first_chosen = report->chosen_end = 0;
    report->stopped = false;
}

static trawl_status feed(trawl_stream *stream, const void *text, size_t length, bool final)
{
    if (!stream || (!text && length > 0))
        return TRAWL_INVALID_ARGUMENT;
    if (!stream->report.stopped)
        take_feed(stream, text, length, final);
    trawl_status status = stream->report.stopped ? TRAWL_STOPPED : TRAWL_OK;
    if (final)
        begin_text(stream);
    return status;
}

trawl_status trawl_stream_feed(trawl_stream *stream, const void *text, size_t length)
{
    return feed(stream, text, length, false);
}

trawl_status trawl_stream_scan(trawl_stream *stream, const void *text, size_t length)
{
    return feed(stream, text, length, true);
}

trawl_status trawl_stream_finish(trawl_stream *stream)
{
    trawl_status status = feed(stream, NULL, 0, true);
    return status == TRAWL_STOPPED ? TRAWL_OK : status;
}

trawl_status trawl_stream_add_counts(const trawl_stream *stream, trawl_count *counts)
{
    if (!stream || !stream->report.tallies || (!counts && stream->report.dict->info.patterns > 0))
        return TRAWL_INVALID_ARGUMENT;
    trawl_add_counts(&stream->report, counts);
    return TRAWL_OK;
}
