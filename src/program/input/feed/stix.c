/* Brackets, AND, OR and the qualifiers only group comparisons, so the pattern is read as a flat run
 * of words and strings, and needs no limit on its nesting. */
#include "input/feed/stix.h"

#define SPACES " \t\r\n"

typedef enum {
    TEST_NONE, /* no comparison is open, so a string is a time or a mistake */
    TEST_EQUAL,
    TEST_LIKE,
    TEST_EXCLUDING, /* it only narrows the others */
    TEST_UNUSABLE
} stix_test;

typedef struct {
    feed_reading *feed;
    list_span label, path;
    stix_test test;
    bool used, lost;
} pattern_reading;

/* Takes a string from its opening quote on, as it is written. */
static bool take_string(list_span *rest, list_span *string)
{
    size_t at = 1;
    while (at < rest->length && rest->bytes[at] != '\'')
        at += rest->bytes[at] == '\\' ? 2 : 1;
    bool closed = at < rest->length;
    *string = span_from(span_before(*rest, at), 1);
    *rest = span_from(*rest, at + 1);
    return closed;
}

/* A word goes on through quotes and an index: file:hashes.'SHA-256', values[*].name, t'2031'. */
static list_span take_word(list_span *rest)
{
    list_span word = *rest, string;
    size_t signs = span_pass(*rest, "=!<>");
    *rest = span_from(*rest, signs);
    while (signs == 0 && rest->length > 0 && !span_has_at(*rest, 0, SPACES "=!<>(),]")) {
        if (rest->bytes[0] == '\'')
            take_string(rest, &string);
        else if (rest->bytes[0] == '[')
            span_take_until(rest, "]");
        else
            *rest = span_from(*rest, 1);
    }
    return span_before(word, word.length - rest->length);
}

/* Only \' and \\ are escapes. Feeds often leave a path's other backslashes single. */
static list_span unescape(list_span text)
{
    size_t length = 0;
    for (size_t at = 0; at < text.length; at++) {
        at += text.bytes[at] == '\\' && span_has_at(text, at + 1, "\\'");
        text.bytes[length++] = text.bytes[at];
    }
    return span_before(text, length);
}

/* Whether a text at this path could be in a log. A type, a protocol or a size is no indicator. */
static bool holds_texts(list_span path)
{
    span_take_end(&path, "'");
    return span_holds(path, "hashes.") ||
           (!span_holds(path, ":values[") &&
            span_among(span_last_part(path, ":.'"),
                       " value name key path command_line user-agent subject request_value "
                       "serial_number service_name account_login "));
}

static void read_string(pattern_reading *reading, list_span string)
{
    if (reading->test == TEST_LIKE) {
        span_take_start(&string, "%");
        span_take_end(&string, "%");
    }
    if (reading->test == TEST_UNUSABLE ||
        (reading->test == TEST_LIKE && (string.length == 0 || span_has_any(string, "%")))) {
        reading->lost = true;
    } else if ((reading->test == TEST_EQUAL || reading->test == TEST_LIKE) && string.length > 0 &&
               (holds_texts(reading->path) || feed_is_sure_value(string))) {
        feed_add(reading->feed, unescape(feed_copy(reading->feed, string)), reading->label);
        reading->used = true;
    }
}

static void read_word(pattern_reading *reading, list_span word)
{
    if (span_has_any(span_before(word, span_find(word, "'")), ":")) {
        reading->path = word;
        reading->test = TEST_NONE;
    } else if (span_among(word, " and or followedby within start stop repeats ")) {
        reading->test = TEST_NONE;
    } else if (reading->test == TEST_EXCLUDING || span_among(word, " not != <> < <= > >= ")) {
        reading->test = TEST_EXCLUDING;
    } else if (span_among(word, " = == in issubset ")) {
        reading->test = TEST_EQUAL;
    } else if (span_is(word, "LIKE")) {
        reading->test = TEST_LIKE;
    } else if (span_among(word, " matches issuperset ")) {
        reading->test = TEST_UNUSABLE;
    }
}

void feed_read_stix_pattern(feed_reading *feed, list_span pattern, list_span label)
{
    pattern_reading reading = {.feed = feed, .label = label, .path = list_no_label};
    list_span rest = pattern, string;
    while ((rest = span_from(rest, span_pass(rest, SPACES "[](),"))).length > 0) {
        if (rest.bytes[0] != '\'')
            read_word(&reading, take_word(&rest));
        else if (take_string(&rest, &string))
            read_string(&reading, string);
        else
            reading.lost = true;
    }
    if (reading.lost || !reading.used)
        feed_leave_out(feed, pattern);
}
