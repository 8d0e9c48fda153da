#include "scan/gather.h"

enum { USUAL_MATCHES = 4096 }; /* in a stretch; one with more is taken in halves */

/* Two readings may each give a match more than once, and an address has a few possible starts. */
static size_t most_at_one_end(const trawl_dict *dict)
{
    enum { READINGS = 2, ADDRESS_STARTS = 8 };
    size_t indexed = min_size(dict->texts.count, (size_t)LONGEST_INDEXED * MOST_SHARING);
    return dict->rules ? READINGS * (indexed + dict->most_outputs +
                                     ADDRESS_STARTS * dict->ranges.most_at_once)
                       : indexed;
}

static bool open_second_reading(gatherer *gather, const trawl_dict *dict)
{
    const trawl_allocator *allocator = &dict->allocator;
    size_t around = gather->behind + gather->ahead;
    if (!trawl_decoded_open(&gather->decoded, around, allocator) ||
        !(gather->second = trawl_allocate(allocator, 1, sizeof *gather->second)))
        return false;
    trawl_finder_open(gather->second, dict);
    return !dict->info.folds_unicode ||
           (gather->folded = trawl_allocate(allocator, BLOCK_SIZE + around + TEXT_SLACK, 1));
}

gatherer *trawl_gatherer_open(finder *find, reporter *report)
{
    const trawl_dict *dict = find->dict;
    gatherer *gather = trawl_allocate_zeroed(&dict->allocator, 1, sizeof *gather);
    if (!gather)
        return NULL;
    gather->find = find;
    gather->report = report;
    gather->behind = dict->rules ? longest_encoded(dict) + INDICATOR_SIGHT : STRETCH_BEHIND;
    gather->ahead = dict->rules ? INDICATOR_SIGHT : STRETCH_AHEAD;
    gather->room = trawl_allocate(&dict->allocator, gather->behind + BLOCK_SIZE + gather->ahead, 1);
    gather->capacity = USUAL_MATCHES + most_at_one_end(dict);
    gather->matches = trawl_allocate(&dict->allocator, gather->capacity, sizeof(trawl_match));
    gather->spare = trawl_allocate(&dict->allocator, gather->capacity, sizeof(trawl_match));
    if (gather->room && gather->matches && gather->spare &&
        (!dict->rules || open_second_reading(gather, dict)))
        return gather;
    trawl_gatherer_free(gather);
    return NULL;
}

void trawl_gatherer_free(gatherer *gather)
{
    if (!gather)
        return;
    const trawl_allocator *allocator = &gather->find->dict->allocator;
    trawl_decoded_close(&gather->decoded, allocator);
    trawl_release(allocator, gather->second);
    trawl_release(allocator, gather->folded);
    trawl_release(allocator, gather->room);
    trawl_release(allocator, gather->matches);
    trawl_release(allocator, gather->spare);
    trawl_release(allocator, gather);
}

/* For dropping repeats: each pattern's latest start comes first. */
static bool precedes_by_pattern(trawl_match one, trawl_match other)
{
    if (one.end != other.end || one.pattern == other.pattern)
        return one.end != other.end ? one.end < other.end : one.start > other.start;
    return one.pattern < other.pattern;
}

/* They come as a few runs that are nearly in order, which a merge finds with little to do. */
static ALWAYS_INLINE void sort_matches(gatherer *gather, bool before(trawl_match, trawl_match))
{
    trawl_match *all = gather->matches, *spare = gather->spare;
    for (size_t width = 1; width < gather->count; width *= 2)
        for (size_t middle = width; middle < gather->count; middle += 2 * width) {
            if (!before(all[middle], all[middle - 1]))
                continue;
            size_t left = 0, right = middle, end = min_size(middle + width, gather->count);
            memcpy(spare, all + middle - width, width * sizeof *all);
            for (trawl_match *out = all + middle - width; left < width; out++)
                *out =
                    right < end && before(all[right], spare[left]) ? all[right++] : spare[left++];
        }
}

static void drop_repeats(gatherer *gather)
{
    sort_matches(gather, precedes_by_pattern);
    size_t kept = 0;
    for (const trawl_match *match = gather->matches; match < gather->matches + gather->count;
         match++)
        if (kept == 0 || match->end != gather->matches[kept - 1].end ||
            match->pattern != gather->matches[kept - 1].pattern)
            gather->matches[kept++] = *match;
    gather->count = kept;
}

static void add_indexed(void *context, uint32_t pattern, const uint8_t *start, const uint8_t *end)
{
    gatherer *gather = context;
    const reporter *report = gather->report;
    trawl_match match = {offset_of(gather, start), offset_of(gather, end), pattern};
    if (match.start < match.end && may_end(report, match.end) &&
        trawl_may_start(report->dict, &report->view, match.start))
        add_match(gather, match);
}

static void gather_stretch(gatherer *gather, hit_list hits, uint64_t from, size_t length)
{
    const trawl_dict *dict = gather->find->dict;
    size_t behind = (size_t)(from < gather->behind ? from : gather->behind);
    behind = min_size(behind + STRETCH_BEHIND, gather->behind);
    gather->from = from;
    gather->text = stretch_of(
        text_around(&gather->report->view, from, behind, length + gather->ahead, gather->room),
        length);
    gather->count = 0;
    if (dict->rules) {
        trawl_gather_indicators(gather, hits);
    } else if (dict->index.shape.keys == KEYS_ANYWHERE) {
        trawl_look_anywhere(gather->find, gather->text, add_indexed, gather);
    } else {
        mark_stretch(gather->find, gather->text, &gather->marks);
        trawl_look_at_tokens(gather->find, gather->text, &gather->marks, add_indexed, gather);
    }
}

void trawl_report_gathered(gatherer *gather, hit_list hits, size_t length)
{
    const bool indicators = gather->find->dict->rules;
    for (size_t done = 0, step = length; done < length && !gather->report->stopped;) {
        step = min_size(min_size(step, BLOCK_SIZE), length - done);
        hit_list rest = hits, taken = take_hits_by(&rest, hits.base + done + step);
        gather_stretch(gather, taken, hits.base + done, step);
        if (gather->count > gather->capacity && step > 1) {
            step = max_size(step / 2 / (gather->count / gather->capacity), 1);
            continue;
        }
        gather->count = min_size(gather->count, gather->capacity);
        if (indicators) {
            drop_repeats(gather);
            taken.count = 0;
        }
        sort_matches(gather, precedes);
        trawl_report_merged(gather->report, taken, gather->matches, gather->count);
        hits = rest;
        done += step;
        step *= gather->count < gather->capacity / 4 ? 2 : 1;
    }
}
