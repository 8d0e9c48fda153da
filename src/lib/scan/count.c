/* Counts for each pattern, without listing the occurrences. */
#include "scan/reporter.h"

static pattern_tally *tally_of(const reporter *report, uint32_t pattern)
{
    return &report->tallies[number_of(report->dict, pattern)];
}

/* Returns false if the pattern was already seen in this line. */
static bool count_line(const reporter *report, pattern_tally *tally)
{
    if (tally->last_line == report->line_number)
        return false;
    tally->last_line = report->line_number;
    tally->lines++;
    return true;
}

static void move_to_line_of(reporter *report, uint64_t end)
{
    if (end > report->next_line) {
        report->line_number++;
        seek_next_line(report, end - 1);
    }
}

void trawl_count_match(reporter *report, trawl_match match)
{
    move_to_line_of(report, match.end);
    report->tallies[match.pattern].visits++;
    count_line(report, &report->tallies[match.pattern]);
}

/* The outputs after one that this line has seen were all seen with it. */
static void count_visit(reporter *report, uint32_t pattern, uint64_t end)
{
    move_to_line_of(report, end);
    tally_of(report, pattern)->visits++;
    while (pattern != TRAWL_NONE && count_line(report, tally_of(report, pattern)))
        pattern = next_output(report, pattern);
}

static void count_bounded(reporter *report, uint32_t pattern, uint64_t end)
{
    while ((pattern = first_bounded(report, pattern, end)) != TRAWL_NONE) {
        trawl_count_match(report, match_of(report, pattern, end));
        pattern = next_output(report, pattern);
    }
}

void trawl_count_hits(reporter *report, hit_list hits)
{
    for (size_t i = 0; i < hits.count; i++) {
        uint64_t end = hit_end(hits, i);
        if (!report->bounded)
            count_visit(report, hits.patterns[i], end);
        else if (may_end(report, end))
            count_bounded(report, hits.patterns[i], end);
    }
}

void trawl_add_counts(const reporter *report, trawl_count *counts)
{
    const trawl_dict *dict = report->dict;
    for (size_t i = 0; i < dict->info.patterns; i++)
        if (report->tallies[i].lines > 0) {
            counts[i].matches += report->tallies[i].visits;
            counts[i].lines += report->tallies[i].lines;
        }
    for (uint32_t first = 0; !report->bounded && first < dict->tree.pattern_count; first++) {
        uint64_t visits = tally_of(report, first)->visits;
        for (uint32_t at = first; visits > 0 && (at = next_output(report, at)) != TRAWL_NONE;)
            counts[number_of(dict, at)].matches += visits;
    }
}
