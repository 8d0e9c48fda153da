/* Reports the automaton's hits together with matches that were found another way. The hits between
 * two such matches go to the reporter as ever, so nested patterns cost no more than they did. */
#include "scan/reporter.h"

/* Takes one match in any mode. They come in the order of TRAWL_ALL. */
static void take_match(reporter *report, trawl_match match)
{
    if (is_allowed(report, match.start, match.end))
        return;
    if (report->tallies) {
        trawl_count_match(report, match);
    } else if (report->chosen) {
        trawl_offer_match(report, match);
    } else if (report->mode == TRAWL_EACH_LINE) {
        if (match.start < report->next_line)
            return;
        emit(report, match);
        seek_next_line(report, match.end - 1);
    } else if (report->mode == TRAWL_ALL || match.end != report->last_end) {
        emit(report, match);
        report->last_end = match.end;
    }
}

/* A hit ends where some of the matches do, and the order among them shows. Returns the first match
 * that is left. */
static const trawl_match *take_tied(reporter *report, uint32_t pattern, const trawl_match *match,
                                    const trawl_match *limit)
{
    uint64_t end = match->end;
    if (report->mode == TRAWL_EACH_LINE)
        pattern = end > report->next_line ? first_within(report, pattern, end - report->next_line)
                                          : TRAWL_NONE;
    while ((pattern = first_bounded(report, pattern, end)) != TRAWL_NONE) {
        trawl_match found = match_of(report, pattern, end);
        for (; match < limit && precedes(*match, found); match++)
            take_match(report, *match);
        take_match(report, found);
        pattern = report->mode == TRAWL_ALL ? next_output(report, pattern) : TRAWL_NONE;
    }
    return match;
}

void trawl_report_merged(reporter *report, hit_list hits, const trawl_match *matches, size_t count)
{
    bool order_shows = !report->tallies && !report->chosen;
    for (const trawl_match *match = matches, *limit = matches + count; match < limit;) {
        hit_list earlier = take_hits_by(&hits, match->end);
        bool tied =
            order_shows && earlier.count > 0 && hit_end(earlier, earlier.count - 1) == match->end;
        earlier.count -= tied;
        if (earlier.count > 0)
            trawl_report_hits(report, earlier);
        if (tied)
            match = take_tied(report, earlier.patterns[earlier.count], match, limit);
        else
            take_match(report, *match++);
    }
    trawl_report_hits(report, hits);
}
