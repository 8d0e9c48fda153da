/* A stream joins the two halves of a scan, the finder and the reporter, and carries what each
 * needs from one feed to the next. */
#include "base/memory.h"
#include "base/utf8.h"
#include "scan/gather.h"

_Static_assert(BOUNDARY_SIGHT + UTF8_LONGEST - 1 <= TRAWL_LOOKAHEAD,
               "stream.h promises that no match waits longer");

enum { LEAST_FOLDED = 256, FOLD_SIZE = 4 * BLOCK_SIZE };

struct trawl_stream {
    uint64_t scanned; /* every match that ends by this offset has gone to the reporter */
    uint8_t *folded;  /* a copy of some text, if letters beyond ASCII are folded */
    gatherer *gather; /* if the tree lacks some patterns */
    reporter report;
    finder find;
};

static bool allocate_parts(trawl_stream *stream, bool counting)
{
    reporter *report = &stream->report;
    const trawl_dict_info *info = &report->dict->info;
    const trawl_allocator *allocator = &report->dict->allocator;
    if (info->folds_unicode &&
        !(stream->folded = trawl_allocate(allocator, FOLD_SIZE + TEXT_SLACK, 1)))
        return false;
    if (report->dict->except &&
        !trawl_allowlist_open(&report->allowed, report->dict->except, allocator))
        return false;
    if (has_texts(report->dict) && !(stream->gather = trawl_gatherer_open(&stream->find, report)))
        return false;
    if (report->bounded || info->folds_unicode || stream->gather) {
        size_t size = power_of_two_from(
            info->reach + (stream->gather ? stream->gather->behind : TRAWL_LOOKAHEAD));
        report->view.history_size = size;
        if (!(report->view.history = trawl_allocate(allocator, size, 1)))
            return false;
    }
    if (is_leftmost(report) && report->dict->nests) {
        size_t size =
            power_of_two_from(report->dict->longest_match / report->dict->shortest_match + 1);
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
    stream->report.bounded = dict->info.boundary != TRAWL_BOUNDARY_NONE || dict->except;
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
    trawl_gatherer_free(stream->gather);
    trawl_allowlist_close(&stream->report.allowed, allocator);
    trawl_release(allocator, stream->folded);
    trawl_release(allocator, stream->report.view.history);
    trawl_release(allocator, stream->report.chosen);
    trawl_release(allocator, stream->report.answers);
    trawl_release(allocator, stream->report.tallies);
    trawl_release(allocator, stream);
}

/* No rule for indicators looks past a blank or a line end. */
static size_t sight_for_indicators(const text_view *view)
{
    size_t sight = 1;
    for (; sight < INDICATOR_SIGHT && sight < view->end; sight++)
        if (byte_at(view, view->end - sight) == ' ' || byte_at(view, view->end - sight) == '\n')
            break;
    return sight;
}

/* The automaton stops short of the end of a feed, until enough has come to judge its hits. */
static uint64_t judged_end(const reporter *report)
{
    const trawl_dict *dict = report->dict;
    size_t sight = dict->rules           ? sight_for_indicators(&report->view)
                   : dict->info.boundary ? BOUNDARY_SIGHT
                                         : 0;
    sight = max_size(sight, report->allowed.reach);
    return report->view.end > sight ? report->view.end - sight : 0;
}

static void report_block(trawl_stream *stream, size_t length)
{
    finder *find = &stream->find;
    uint32_t *patterns = find->hit_states;       /* each state gives way to its first output */
    for (size_t i = 0; i < find->hit_count; i++) /* in a loop of its own, cache misses overlap */
        patterns[i] = first_output(find->dict, find->hit_states[i]);
    hit_list hits = {stream->scanned, find->hit_places, patterns, find->hit_count};
    if (stream->gather)
        trawl_report_gathered(stream->gather, hits, length);
    else
        trawl_report_hits(&stream->report, hits);
    trawl_deliver(&stream->report);
}

/* Runs the automaton over the next piece, already folded. `final` says that the text ends with the
 * feed. */
static void scan_piece(trawl_stream *stream, text_piece piece, bool final)
{
    reporter *report = &stream->report;
    bool last = final && stream->scanned + piece.length == report->view.end;
    while (piece.length > 0 && !report->stopped) {
        size_t done;
        bool passing = report->mode == TRAWL_EACH_LINE && report->next_line > stream->scanned;
        if (passing) {
            uint64_t rest_of_line = report->next_line - stream->scanned;
            done = rest_of_line < piece.length ? (size_t)rest_of_line : piece.length;
            stream->find.state = report->dict->table.root;
            stream->find.hit_count = 0;
        } else {
            done = trawl_find_hits(&stream->find, piece.bytes, piece.length, last);
        }
        if (report->allowed.stream)
            trawl_allowlist_advance(&report->allowed, &report->view, stream->scanned + done, final);
        if (stream->find.hit_count > 0 || (stream->gather && !passing))
            report_block(stream, done);
        stream->scanned += done;
        piece = (text_piece){piece.bytes + done, piece.length - done};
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

/* Folds the next piece. It is empty if only a part of a letter is left. */
static text_piece folded_piece(trawl_stream *stream, uint64_t limit, size_t size, bool final)
{
    uint64_t end = limit - stream->scanned > size ? stream->scanned + size : limit;
    size_t length = (size_t)(end - stream->scanned);
    copy_text(&stream->report.view, stream->scanned, end, stream->folded);
    if (!final || end < limit)
        length -= cut_letter_length(stream->folded, length);
    memset(stream->folded + length, 0, TEXT_SLACK);
    trawl_fold_quickly(&stream->find, stream->folded, length);
    return (text_piece){stream->folded, length};
}

/* A probe looks at the text as it is. While it skips much, little is folded where it stops. */
static void scan_folding(trawl_stream *stream, uint64_t limit, bool final)
{
    for (size_t size = LEAST_FOLDED; stream->scanned < limit && !stream->report.stopped;) {
        text_piece ahead = piece_of(&stream->report.view, stream->scanned, limit);
        size_t skipped = stream->gather ? 0 : trawl_skim(&stream->find, ahead.bytes, ahead.length);
        stream->scanned += skipped;
        size = skipped > LEAST_FOLDED ? LEAST_FOLDED : min_size(2 * size, FOLD_SIZE);
        text_piece piece = folded_piece(stream, limit, size, final);
        if (piece.length == 0)
            break;
        scan_piece(stream, piece, final);
    }
}

static void take_feed(trawl_stream *stream, const uint8_t *text, size_t length, bool final)
{
    reporter *report = &stream->report;
    report->view.feed = text;
    report->view.end += length;
    if (report->next_line == UINT64_MAX)
        seek_next_line(report, report->view.start);
    uint64_t limit = final ? report->view.end : judged_end(report);
    if (stream->folded)
        scan_folding(stream, limit, final);
    while (!stream->folded && stream->scanned < limit && !report->stopped)
        scan_piece(stream, piece_of(&report->view, stream->scanned, limit), final);
    if (report->chosen)
        trawl_settle_leftmost(report, final ? UINT64_MAX : stream->scanned);
    if (report->batch_count > 0)
        trawl_deliver(report);
    if (!final)
        remember_feed(&report->view);
}

static void begin_text(trawl_stream *stream)
{
    reporter *report = &stream->report;
    stream->scanned = 0;
    stream->find.state = report->dict->table.root;
    report->view.start = report->view.end = 0;
    report->next_line = report->settled_end = report->last_end = 0;
    report->first_chosen = report->chosen_end = 0;
    report->stopped = false;
    if (report->allowed.stream)
        trawl_allowlist_restart(&report->allowed);
}

static trawl_status feed(trawl_stream *stream, const void *text, size_t length, bool final)
{
    if (!stream || (!text && length > 0))
        return TRAWL_INVALID_ARGUMENT;
    if (final && stream->report.view.end == 0 && !stream->gather &&
        is_ruled_out(&stream->find, text, length))
        return TRAWL_OK;
    if (!stream->report.stopped)
        take_feed(stream, text ? text : "", length, final);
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

uint64_t trawl_stream_settled(const trawl_stream *stream)
{
    const reporter *report = &stream->report;
    uint64_t longest = max_size(report->dict->longest_match, 1), next_end = stream->scanned + 1;
    uint64_t earliest = next_end > longest ? next_end - longest : 0;
    return earliest > report->settled_end ? earliest : report->settled_end;
}

trawl_status trawl_stream_add_counts(const trawl_stream *stream, trawl_count *counts)
{
    if (!stream || !stream->report.tallies || (!counts && stream->report.dict->info.patterns > 0))
        return TRAWL_INVALID_ARGUMENT;
    trawl_add_counts(&stream->report, counts);
    return TRAWL_OK;
}
