#include "input/feed/lines.h"

#include "input/feed/headings.h"
#include "input/feed/rules.h"
#include "input/feed/words.h"
#include "input/feed/zeek.h"
#include "input/feed/zone.h"

enum {
    SAMPLED_LINES = 32,
    LONGEST_NOTED = 200 /* a longer line that begins with an address is likelier from a log */
};

list_span feed_content_of(list_span text)
{
    for (;;) {
        text = span_from(text, span_pass(text, " \t\r\n\x1e"));
        size_t marks = list_marks(text);
        if (marks > 0)
            text = span_from(text, marks);
        else if (span_has_at(text, 0, "#") || span_begins(text, "// ") || span_begins(text, "```"))
            span_take_until(&text, "\r\n");
        else
            return text;
    }
}

static bool is_adblock_header(list_span line)
{
    return span_begins(line, "[Adblock") || span_begins(line, "[AdGuard") ||
           span_begins(line, "[uBlock");
}

/* Of zones and Spamhaus, of AdBlock, and of BIND. An attack's text may begin so too. */
static bool may_be_comment(list_span line)
{
    return span_has_at(line, 0, ";!") || span_begins(line, "// ") || span_is(line, "//");
}

static list_span within_quotes(list_span line)
{
    return span_from(span_before(line, line.length - 1), 1);
}

/* As a table's cell is: any quote inside is doubled. */
static bool is_quoted(list_span line)
{
    if (line.length <= 2 || line.bytes[0] != '"' || line.bytes[line.length - 1] != '"')
        return false;
    list_span rest = within_quotes(line);
    do
        rest = span_from(rest, span_find(rest, "\""));
    while (span_take_start(&rest, "\"\""));
    return rest.length == 0;
}

static bool is_one_value(list_span line)
{
    return feed_take_value(&line).length > 0 && line.length == 0;
}

bool feed_line_has_syntax(list_span line)
{
    return feed_rule_of(line) != RULE_NONE || feed_is_zone_line(line) || feed_is_zeek_row(line) ||
           (feed_has_value(line) && !is_one_value(line));
}

/* Of a line that gives a value. */
static bool is_unusable(list_span line)
{
    if (line.bytes[0] == '"' || !is_one_value(line))
        return line.bytes[0] == '"' || line.length <= LONGEST_NOTED;
    return span_holds(line, "[.]") || span_begins(line, "hxxp") ||
           feed_kind(line) == TRAWL_INDICATOR_RANGE;
}

static void sample_line(feed_sample *sample, list_span line)
{
    feed_rule rule = feed_rule_of(line);
    bool in_zone = rule == RULE_NONE && feed_is_zone_line(line);
    bool of_zeek = feed_is_zeek_row(line);
    sample->lines++;
    sample->quoted += is_quoted(line);
    sample->adblock |= rule == RULE_ADBLOCK;
    sample->zone |= in_zone;
    sample->zeek |= of_zeek;
    if (rule != RULE_NONE || in_zone || of_zeek) {
        sample->rules++;
        sample->unusable++;
    } else if (feed_has_value(line)) {
        sample->values++;
        sample->noted += !is_one_value(line);
        sample->unusable += is_unusable(line);
    }
}

feed_sample feed_sample_lines(list_span text)
{
    feed_sample sample = {0};
    list_lines lines = list_lines_open(text);
    for (list_span line; sample.lines < SAMPLED_LINES && list_lines_next(&lines, &line);) {
        line = list_trim(line);
        if (is_adblock_header(line))
            sample.adblock = true;
        else if (line.length > 0 && line.bytes[0] != '#' && !may_be_comment(line) &&
                 !span_begins(line, "```"))
            sample_line(&sample, line);
    }
    return sample;
}

typedef struct {
    feed_reading *feed;
    const feed_sample *sample;
    feed_zone zone;
    feed_zeek zeek;
    bool of_values; /* and not mostly of texts */
    bool begun;
} line_reading;

static bool is_comment(const line_reading *reading, list_span line)
{
    const feed_sample *sample = reading->sample;
    if (line.bytes[0] == '#' || is_adblock_header(line) || span_begins(line, "```"))
        return true;
    if ((line.bytes[0] == '!' && sample->adblock) || (line.bytes[0] == ';' && sample->zone))
        return true;
    return reading->of_values && may_be_comment(line) &&
           (line.length == 1 || span_has_at(line, 1, " \t;!/-"));
}

/* A table of one column. */
static bool is_header(line_reading *reading, list_span line)
{
    bool first = !reading->begun;
    reading->begun = true;
    if (!first || reading->sample->values == 0 || feed_has_value(line))
        return false;
    feed_role role = feed_heading_of(line).role;
    return role == ROLE_INDICATOR || (reading->of_values && role <= ROLE_KIND);
}

/* One word with none of the signs of any syntax, as in a list of URLs or of defanged names. */
static bool is_bare(list_span line)
{
    size_t scheme = span_find(line, ":=$!");
    return !span_has_any(line, " \t,;|#^\"'`<") && !span_holds(line, NO_BREAK_SPACE) &&
           !span_holds(line, EN_DASH) &&
           (scheme == line.length || span_begins(span_from(line, scheme), "://"));
}

/* "evil.exe dropper" could be a command, unless most lines have a note. */
static bool read_noted_file(line_reading *reading, list_span line)
{
    list_span name = span_take_word(&line);
    if (2 * reading->sample->noted < reading->sample->lines || !feed_is_file_name(name) ||
        span_has_any(name, ",;|") || line.length == 0 || !isalpha((unsigned char)line.bytes[0]) ||
        feed_has_value(line))
        return false;
    feed_add(reading->feed, name, line);
    return true;
}

/* A table of one column has quotes around all its cells, or around those that need them. */
static bool is_quoted_cell(const feed_sample *sample, list_span line)
{
    return is_quoted(line) && ((sample->quoted == sample->lines && sample->lines > 1) ||
                               span_has_any(within_quotes(line), "\t,;\""));
}

static void read_line(line_reading *reading, list_span line)
{
    feed_reading *feed = reading->feed;
    const feed_sample *sample = reading->sample;
    if (sample->adblock && feed_is_cosmetic_rule(line)) {
        feed_leave_out(feed, line);
        return;
    }
    if (feed_read_zeek_line(feed, &reading->zeek, line) || is_comment(reading, line) ||
        is_header(reading, line))
        return;
    feed_rule rule = feed_rule_of(line);
    if (rule == RULE_NONE && feed_read_zone_line(feed, &reading->zone, line))
        return;
    if (rule != RULE_NONE)
        feed_read_rule(feed, rule, line);
    else if (sample->adblock && feed_is_other_adblock_rule(line) &&
             (!feed_has_value(line) || span_has_any(line, "^$")))
        feed_leave_out(feed, line);
    else if (is_quoted_cell(sample, line))
        feed_read_cell(feed, list_trim(list_undouble_quotes(within_quotes(line))), list_no_label);
    else if (!read_noted_file(reading, line))
        feed_read_words(feed, line, list_no_label);
}

/* A plain or bare line needs care only if it may be a header, a rule or part of a record. */
static bool is_amid_entries(const line_reading *reading)
{
    return reading->begun && !reading->sample->adblock && !reading->zone.continued;
}

static bool next_line(line_reading *reading, list_lines *lines, list_span *line)
{
    pattern_list *list = reading->feed->list;
    if (is_amid_entries(reading))
        list_store_plain_lines(list, lines);
    return list_next_line(list, lines, line);
}

void feed_read_lines(feed_reading *feed, list_span text, const feed_sample *sample)
{
    line_reading reading = {feed, sample,
                            .of_values = 2 * (sample->rules + sample->values) >= sample->lines};
    list_lines lines = list_lines_open(text);
    for (list_span line; !feed->failed && next_line(&reading, &lines, &line);) {
        line = list_trim(line);
        if (is_amid_entries(&reading) && is_bare(line) && !may_be_comment(line))
            feed_add(feed, line, list_no_label);
        else if (line.length > 0)
            read_line(&reading, line);
    }
}
