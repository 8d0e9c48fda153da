/* The modes that can report a match as soon as it ends. */
#include "scan/reporter.h"

void trawl_deliver(reporter *report)
{
    if (report->batch_count > 0 && !report->stopped)
        report->stopped = !report->on_match(report->context, report->batch, report->batch_count);
    report->batch_count = 0;
}

/* The busiest case has a loop of its own. How many patterns end at a hit cannot be predicted, so
 * the first few are written whether or not they are there. */
static void report_all_unbounded(reporter *report, hit_list hits)
{
    enum { FETCH_AHEAD = 32, BLIND_STEPS = 3 };
    const uint32_t *numbers = report->dict->numbers;
    const output *outputs = report->dict->tree.outputs;
    trawl_match *next = report->batch + report->batch_count;
    for (size_t i = 0; i < hits.count; i++) {
        __builtin_prefetch(&outputs[hits.patterns[min_size(i + FETCH_AHEAD, hits.count - 1)]]);
        uint64_t end = hit_end(hits, i);
        uint32_t pattern = hits.patterns[i];
        do {
            if (next >= report->batch + BATCH_SIZE - BLIND_STEPS) {
                report->batch_count = (size_t)(next - report->batch);
                trawl_deliver(report);
                if (report->stopped)
                    return;
                next = report->batch;
            }
#pragma GCC unroll 4
            for (size_t blind = 0; blind < BLIND_STEPS; blind++) {
                uint32_t past = (uint32_t)((int32_t)pattern >> 31); /* all ones for TRAWL_NONE */
                output found = outputs[pattern & ~past];
                *next = (trawl_match){end - (found.facts & LENGTH_MASK), end,
                                      numbers ? numbers[pattern & ~past] : pattern};
                next += past + 1;
                pattern = found.next | past;
            }
        } while (pattern != TRAWL_NONE);
    }
    report->batch_count = (size_t)(next - report->batch);
}

/* When no pattern lies within another, hits come in the order of their starts too. So the leftmost
 * modes take each that is clear of the last, and none has to wait. */
static ALWAYS_INLINE void report_apart(reporter *report, hit_list hits, bool bounded)
{
    const output *outputs = report->dict->tree.outputs;
    uint64_t free_from = report->settled_end;
    for (size_t i = 0; i < hits.count && !report->stopped;) {
        trawl_match *next = report->batch + report->batch_count;
        for (size_t stop = min_size(hits.count, i + BATCH_SIZE - report->batch_count); i < stop;
             i++) {
            uint32_t pattern = hits.patterns[i];
            uint64_t end = hit_end(hits, i), start = end - (outputs[pattern].facts & LENGTH_MASK);
            bool taken = start >= free_from &&
                         (!bounded || (may_end(report, end) && stands(report, pattern, end)));
            *next = (trawl_match){start, end, pattern};
            next += taken;
            free_from = taken ? end : free_from;
        }
        report->batch_count = (size_t)(next - report->batch);
        if (report->batch_count > BATCH_SIZE / 2)
            trawl_deliver(report);
    }
    report->settled_end = free_from;
}

static void report_at_each_end(reporter *report, hit_list hits, bool all)
{
    for (size_t i = 0; i < hits.count && !report->stopped; i++) {
        uint64_t end = hit_end(hits, i);
        uint32_t pattern = may_end(report, end) ? hits.patterns[i] : TRAWL_NONE;
        while ((pattern = first_bounded(report, pattern, end)) != TRAWL_NONE) {
            emit(report, match_of(report, pattern, end));
            pattern = all ? next_output(report, pattern) : TRAWL_NONE;
        }
    }
}

static void report_each_line(reporter *report, hit_list hits)
{
    for (size_t i = 0; i < hits.count; i++) {
        uint64_t end = hit_end(hits, i);
        if (end <= report->next_line || !may_end(report, end))
            continue;
        uint32_t pattern = first_within(report, hits.patterns[i], end - report->next_line);
        if ((pattern = first_bounded(report, pattern, end)) != TRAWL_NONE) {
            emit(report, match_of(report, pattern, end));
            seek_next_line(report, end - 1);
        }
    }
}

void trawl_report_hits(reporter *report, hit_list hits)
{
    if (report->tallies)
        trawl_count_hits(report, hits);
    else if (report->chosen)
        trawl_choose_leftmost(report, hits);
    else if (is_leftmost(report) && report->bounded)
        report_apart(report, hits, true);
    else if (is_leftmost(report))
        report_apart(report, hits, false);
    else if (report->mode == TRAWL_EACH_LINE)
        report_each_line(report, hits);
    else if (report->mode == TRAWL_ALL && !report->bounded)
        report_all_unbounded(report, hits);
    else
        report_at_each_end(report, hits, report->mode == TRAWL_ALL);
}
