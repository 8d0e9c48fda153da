/* Counts for each pattern, without listing the occurrences. */
#include "scan/reporter.h"

/* Returns false if the pattern was already seen in this line. */
static bool count_line(reporter *report, uint32_t pattern)
{
    pattern_tally *tally = &report->tallies[pattern];
    if (tally->last_line == report->line_number)
        return false;
    tally->last_line = report->line_number;
    tally->lines++;
    return true;
}

/* The outputs after one that this line has seen were all seen with it. */
static void count_visit(reporter *report, uint32_t pattern)
{
    report->tallies[pattern].visits++;
    while (pattern != TRAWL_NONE && count_line(report, pattern))
        pattern = next_output(report, pattern);
}

static void count_bounded(reporter *report, uint32_t pattern, uint64_t end)
{
    while ((pattern = first_bounded(report, pattern, end)) != TRAWL_NONE) {
        report->tallies[pattern].visits++;
        count_line(report, pattern);
        pattern = next_output(report, pattern);
    }
}

void trawl_count_hits(reporter *report, hit_list hits)
{
    for (size_t i = 0; i < hits.count; i++) {
        uint64_t end = hit_end(hits, i);
        if (end > report->next_line) {
            report->line_number++;
            seek_next_line(report, end - 1);
        }
        if (!has_boundary(report))
            count_visit(report, hits.patterns[i]);
        else if (may_end(report, end))
            count_bounded(report, hits.patterns[i], end);
    }
}

void trawl_add_counts(const reporter *report, trawl_count *counts)
{
    for (uint32_t first = 0; first < report->dict->tree.pattern_count; first++) {
        const pattern_tally *tally = &report->tallies[first];
        if (tally->lines == 0)
            continue;
        counts[first].lines += tally->lines;
        for (uint32_t pattern = first; pattern != TRAWL_NONE && tally->visits > 0;
             pattern = has_boundary(report) ? TRAWL_NONE : next_output(report, pattern))
            counts[pattern].matches += tally->visits;
    }
}
