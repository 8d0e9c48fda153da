#include "input/feed/feed.h"

#include <inttypes.h>

#include "input/feed/header.h"
#include "input/feed/json.h"
#include "input/feed/lines.h"
#include "input/feed/table.h"
#include "input/list/chosen.h"

#define SPACES " \t\r\n"

/* "[2001:db8::7]:443", "[Adblock Plus]" and a mutex's "{5A3C...}" are not. */
static bool is_json(list_span content)
{
    list_span rest = span_from(content, 1);
    rest = span_from(rest, span_pass(rest, SPACES));
    return span_has_at(content, 0, "{")
               ? span_has_at(rest, 0, "\"}")
               : span_has_at(content, 0, "[") && span_has_at(rest, 0, "\"{[]");
}

/* The whole text is "404: Not Found" or the like. */
static bool is_server_error(list_span text)
{
    static const char *const phrases[] = {
        "Not Found",    "Too Many Requests",     "Forbidden",
        "Unauthorized", "Service Unavailable",   "Bad Gateway",
        "Bad Request",  "Internal Server Error", "Gateway Timeout"};
    if (span_take_start(&text, "error code: "))
        return span_is_number(text);
    if (span_has_at(text, 0, "45"))
        text = span_from(text, span_pass(text, "0123456789: "));
    for (size_t i = 0; i < sizeof phrases / sizeof *phrases; i++) {
        if (span_is(text, phrases[i]))
            return true;
    }
    return false;
}

/* What was saved in place of the feed, or NULL. */
static const char *mistaken_download(list_span content)
{
    enum { OPENING = 2048 };
    list_span opening = span_before(content, OPENING), tag = span_from(opening, 1);
    if (span_has_at(opening, 0, "<") &&
        (span_among(span_take_until(&tag, SPACES ">"),
                    " !doctype html head body title center h1 h2 error ") ||
         span_holds(opening, "<html") || span_holds(opening, "<HTML")))
        return "a web page, not a feed; download the raw file again";
    if (span_begins(opening, "<?xml"))
        return "XML, which is not read; export the feed as CSV, JSON or STIX 2";
    if (span_begins(opening, "version https://git-lfs."))
        return "a pointer of Git LFS, not a feed; 'git lfs pull' fetches the file";
    if (is_server_error(list_trim(opening)))
        return "a web server's error, not a feed; download the file again";
    return NULL;
}

bool feed_is_whole_line(trawl_pattern entry)
{
    list_span line = {(char *)entry.bytes, entry.length};
    return is_json(line) || (span_has_at(line, 0, "\"") && span_holds(line, "\": ")) ||
           feed_line_has_syntax(line);
}

static bool looks_like_feed(const list_file *file)
{
    enum { GLANCE = 2048 }; /* a list of bare words must not start later for this */
    if (!span_has_any(span_before(file->text, GLANCE), " \t,;|#/:[{\"^"))
        return false;
    if (is_json(feed_content_of(file->text)))
        return true;
    feed_sample sample = feed_sample_lines(file->text);
    if (sample.unusable == 0)
        return false;
    if (2 * (sample.rules + sample.values) >= sample.lines || 4 * sample.unusable >= sample.lines)
        return true;
    list_table table = list_table_open(file->text, file->name, true);
    return feed_has_header(&table);
}

static void warn_of_feed(pattern_list *list, const list_file *file)
{
    input_error warning;
    input_fail(&warning, file->name, 0,
               "this looks like a feed or a table, but each whole line is taken as a pattern; "
               "--ioc reads its indicators, and --column chooses a column");
    list_warn(list, WARNING_SHAPE, &warning);
}

static void read_json(feed_reading *feed, list_span text)
{
#ifdef HAVE_JSON
    list_check_encoding(feed->list);
    feed_read_json(feed, text);
#else
    (void)text;
    feed->failed = !input_fail(feed->error, feed->list->name, 0,
                               "this is JSON, and this trawl was built without Jansson to read it");
#endif
}

/* A name that all the lists share is not meant for a feed that has no header. */
static bool has_chosen_columns(const list_choice *choice, const list_table *table,
                               const feed_sample *sample)
{
    if (!list_choice_applies(choice, table))
        return false;
    if (!choice->shared_patterns)
        return true;
    if (list_is_column_number(choice->names[0]))
        return sample->rules == 0;
    return list_has_column(table, choice->names[0]) || feed_has_header(table);
}

/* Of a line, the note is the second column. */
static bool refuse_named_labels(feed_reading *feed)
{
    const list_choice *choice = feed->choice;
    for (size_t i = choice->patterns; i < choice->count && !choice->shared_labels; i++) {
        if (!list_is_column_number(choice->names[i]))
            return input_fail(feed->error, feed->list->name, 0,
                              "no column is named '%.100s': the list has no header",
                              choice->names[i]);
    }
    return true;
}

/* Zeek's files are tables too, which counts only if a column of labels is asked for. */
static bool is_of_rules(const list_choice *choice, const feed_sample *sample)
{
    if (sample->zeek && choice->count > choice->patterns)
        return false;
    return 2 * sample->rules > sample->lines || sample->adblock;
}

static void read_text(feed_reading *feed, list_span text)
{
    feed_sample sample = feed_sample_lines(text);
    list_table table = list_table_open(text, feed->list->name, true);
    bool starved = false;
    table.starved = &starved;
    if (has_chosen_columns(feed->choice, &table, &sample)) {
        feed_read_chosen(feed, &table);
    } else if (is_of_rules(feed->choice, &sample) || !feed_read_table(feed, &table)) {
        feed->failed = !refuse_named_labels(feed);
        feed_read_lines(feed, text, &sample);
    }
    if (starved)
        feed->failed = !input_fail_memory(feed->error, feed->list->name);
    list_table_close(&table);
}

/* `items` is what the feed is made of. */
static bool conclude(const feed_reading *feed, bool gave_entries, const char *items)
{
    const pattern_list *list = feed->list;
    input_error summary;
    input_fail(&summary, list->name, 0, "%s", gave_entries ? "" : "there is no indicator in it");
    if (feed->left_out > 0) {
        bool one = feed->left_out == 1;
        input_error_append(&summary, "%s%zu %s%s left out; ", gave_entries ? "" : ": ",
                           feed->left_out, items, one ? " is" : "s are");
        if (feed->first_left_out_line > 0)
            input_error_append(&summary, "%sline %" PRIu64,
                               one ? "" : "the first: ", feed->first_left_out_line);
        else
            input_error_append(&summary, "%s", one ? "it" : "the first");
        input_error_append(&summary, " has %s", feed->first_left_out.text);
    }
    if (!gave_entries && feed->left_out + feed->passed > 0) {
        *feed->error = summary;
        return false;
    }
    if (feed->left_out > 0 && list->options.warn)
        list->options.warn(list->options.context, summary.text);
    return true;
}

bool feed_add_file(pattern_list *list, list_file *file, const list_choice *choice,
                   input_error *error)
{
    if (!list->options.indicators) {
        if (choice->patterns == 0 && list_may_warn(list, WARNING_SHAPE) && looks_like_feed(file))
            warn_of_feed(list, file);
        return list_add_file(list, file, choice, error);
    }
    if (!list_begin_file(list, file, error))
        return false;
    list_span content = feed_content_of(file->text);
    const char *mistake = mistaken_download(content);
    if (mistake)
        return input_fail(error, file->name, 0, "this is %s", mistake);
    feed_reading feed = {.list = list, .choice = choice, .error = error};
    size_t before = list->count;
    bool json = is_json(content);
    (json ? read_json : read_text)(&feed, file->text);
    return !feed.failed && conclude(&feed, list->count > before, json ? "record" : "line");
}
