/* A user agent or a command line must stay whole, though it has blanks, semicolons and perhaps a
 * URL. So a line is taken apart only if a value begins it, or fills one of its fields. */
#include "input/feed/words.h"

#include "input/feed/headings.h"

#define SEPARATORS " \t\r\n,;|"

static list_span pass_separators(list_span text)
{
    return list_trim(span_from(text, span_pass(text, SEPARATORS)));
}

list_span feed_bare_note(list_span note)
{
    note = list_trim(span_from(note, span_pass(note, SEPARATORS "#:.")));
    if (span_take_start(&note, "- ") || span_take_start(&note, "// "))
        note = list_trim(note);
    if (span_has_at(note, 0, "([\"") && span_find(span_from(note, 1), ")]\"") + 2 == note.length)
        note = span_before(span_from(note, 1), note.length - 2);
    return note;
}

/* "install.sh --quiet" and "WScript.Shell run" begin with what could be a domain. */
static bool is_code(list_span value, list_span rest)
{
    if (!span_take_start(&rest, " ") || feed_kind(value) != TRAWL_INDICATOR_DOMAIN)
        return false;
    if (span_has_at(rest, 0, "-/"))
        return !span_begins(rest, "- ") && !span_begins(rest, "// ");
    return span_has_at(rest, 0, "=+<>&$%") ||
           (!feed_is_sure_value(value) && !span_has_at(rest, 0, " \t#;,|(["));
}

static bool begins_with_value(list_span text)
{
    list_span value = feed_take_value(&text);
    return value.length > 0 && !is_code(value, text);
}

/* A bullet, a count, a date, or a word such as "Domain:". */
static bool take_lead(list_span *text)
{
    list_span word = span_before(*text, span_find(*text, " \t"));
    if (word.length < text->length &&
        (span_pass(word, "0123456789-*+.:/)TZ") == word.length || span_is(word, "\xe2\x80\xa2"))) {
        span_take_word(text);
        return true;
    }
    word = span_before(word, span_find(word, ":="));
    *text = span_from(*text, word.length);
    *text = span_from(*text, span_pass(*text, " \t:="));
    return word.length > 0 && feed_heading_of(word).role <= ROLE_KIND;
}

/* The line from its first value on, if only leads come before that; or else nothing. */
static list_span from_first_value(list_span line)
{
    enum { MOST_LEADS = 3 };
    for (size_t leads = 0; !begins_with_value(line); leads++) {
        if (leads == MOST_LEADS || !take_lead(&line))
            return list_no_label;
    }
    return line;
}

/* A range as people write it: "203.0.113.0 / 24", "203.0.113.4 to 203.0.113.9", or with a dash of
 * print. Gives the range and takes its rest, or else gives the value as it is. */
static list_span complete_range(feed_reading *feed, list_span value, list_span *text)
{
    list_span rest = list_trim(*text), first = value;
    bool has_prefix = span_take_end(&first, "/") || span_take_start(&rest, "/");
    if (!has_prefix && !span_take_start(&rest, EN_DASH) && !span_take_start(&rest, "to "))
        return value;
    rest = list_trim(rest);
    list_span second = span_before(rest, span_find(rest, SEPARATORS "#"));
    if (feed_kind(first) != TRAWL_INDICATOR_ADDRESS || (!has_prefix && span_is_number(second)))
        return value;
    list_span range = feed_join(feed, first, has_prefix ? "/" : "-", second);
    if (feed_kind(range) != TRAWL_INDICATOR_RANGE)
        return value;
    *text = span_from(rest, second.length);
    return range;
}

/* After the first, a name such as Trojan.Agent begins the note. */
static list_span take_further_value(feed_reading *feed, list_span *text)
{
    list_span rest = pass_separators(*text), value = feed_take_value(&rest);
    if (!feed_is_sure_value(value))
        return list_no_label;
    *text = rest;
    return complete_range(feed, value, text);
}

/* "203.0.113.0 255.255.255.0" is one range. */
static bool is_masked(list_span address, list_span mask)
{
    return span_begins(mask, "255.") && span_has_at(mask, mask.length - 1, "02468") &&
           feed_kind(mask) == TRAWL_INDICATOR_ADDRESS && !span_begins(address, "255.") &&
           feed_kind(address) == TRAWL_INDICATOR_ADDRESS;
}

/* What is defanged is meant, so it counts even within prose, though not in a comment. Returns
 * whether there was one. */
static bool read_defanged(feed_reading *feed, list_span text, list_span label)
{
    if (!span_has_any(text, "["))
        return false;
    bool found = false;
    for (text = span_take_until(&text, "#"); text.length > 0 && !feed->failed;) {
        list_span word = span_take_word(&text);
        word = span_from(word, span_pass(word, "(*+`'\"<"));
        while (span_has_at(word, word.length - 1, ")*+`'\">,;:."))
            word.length--;
        if (span_holds(word, "[.]") && feed_is_value(word)) {
            feed_add(feed, feed_copy(feed, word), label);
            found = true;
        }
    }
    return found;
}

static void read_values(feed_reading *feed, list_span text, list_span label)
{
    list_span value = feed_take_value(&text);
    value = complete_range(feed, value, &text);
    list_span note = text;
    if (label.length == 0 && feed->list->options.labels) {
        while (take_further_value(feed, &note).length > 0)
            continue;
        label = feed_bare_note(note);
    }
    while (value.length > 0 && !feed->failed) {
        list_span next = take_further_value(feed, &text);
        if (is_masked(value, next)) {
            value = feed_join(feed, value, "/", next);
            next = take_further_value(feed, &text);
        }
        feed_add(feed, value, label);
        value = next;
    }
    read_defanged(feed, text, label);
}

/* Takes the fields up to the next that is a value. An open parenthesis ends the search, and so does
 * a semicolon with a blank after it, since user agents have both. */
static list_span take_value_field(list_span *text)
{
    while (text->length > 0) {
        size_t length = span_find(*text, "\t,;|");
        list_span field = list_trim(span_before(*text, length)), rest = field;
        list_span value = feed_take_value(&rest);
        bool is_prose = span_begins(span_from(*text, length), "; ") ||
                        span_has_any(span_last_part(field, ")"), "(");
        *text = span_from(*text, length + 1);
        if (rest.length == 0 && feed_is_sure_value(value))
            return value;
        if (is_prose)
            break;
    }
    return list_no_label;
}

bool feed_has_value(list_span line)
{
    return from_first_value(line).length > 0 || take_value_field(&line).length > 0;
}

static bool read_fields(feed_reading *feed, list_span line, list_span label)
{
    list_span rest = line, value = take_value_field(&rest);
    if (value.length == 0)
        return false;
    list_span name = span_before(line, span_find(line, "|"));
    if (rest.length == 0 && value.bytes == name.bytes + name.length + 1 &&
        feed_kind(value) == TRAWL_INDICATOR_DIGEST)
        feed_add(feed, name, label); /* MISP's "name|digest" */
    for (; value.length > 0; value = take_value_field(&rest))
        feed_add(feed, value, label);
    return true;
}

/* Outside parentheses, where a user agent has its maker's address. */
static bool has_value_among_words(list_span line)
{
    for (line = span_take_until(&line, "("); line.length > 0;) {
        list_span word = span_take_until(&line, SEPARATORS "\"'`<>*");
        if (!span_take_start(&word, "["))
            span_take_end(&word, "]");
        if (feed_is_sure_value(word))
            return true;
    }
    return false;
}

/* "Some Org:203.0.113.0-203.0.113.255", or "MD5 (evil.exe) = DIGEST". */
static bool ends_in_named_value(list_span line)
{
    list_span value = list_trim(span_last_part(line, ":="));
    return value.length < line.length && feed_is_sure_value(value);
}

static bool hides_value(list_span text)
{
    return has_value_among_words(span_from(text, span_find(text, SEPARATORS "(\"["))) ||
           (!feed_is_value(text) && ends_in_named_value(text));
}

/* Of a table in Markdown: "| evil.exe | dropper |". */
static bool is_drawn_row(list_span line)
{
    return span_take_start(&line, "|") && span_take_end(&line, "|") && span_has_any(line, "|");
}

/* Any text may have a note after " # ", and a file's name after the other signs too. */
static size_t text_length(list_span line)
{
    size_t name = span_find(line, "\t;,|#(");
    list_span file = list_trim(span_before(line, name));
    if (name < line.length && feed_is_file_name(file) &&
        (file.length < name || span_has_at(line, name, "\t;,|")))
        return name;
    for (size_t at = 1; at < line.length; at++) {
        if (line.bytes[at] == '#' && span_has_at(line, at - 1, " \t") &&
            span_has_at(line, at + 1, " \t"))
            return at;
    }
    return line.length;
}

void feed_read_words(feed_reading *feed, list_span line, list_span label)
{
    list_span values = from_first_value(line);
    if (values.length > 0) {
        read_values(feed, values, label);
        return;
    }
    if (read_fields(feed, line, label))
        return;
    if (is_drawn_row(line)) {
        feed_leave_out(feed, line);
        return;
    }
    list_span text = span_before(line, text_length(line));
    bool is_found_apart = read_defanged(feed, line, label);
    if (!is_found_apart && hides_value(text))
        list_doubt_entry(feed->list, text,
                         "is matched as one text, so the indicator in it is not found by itself");
    feed_add(feed, text, label.length > 0 ? label : feed_bare_note(span_from(line, text.length)));
}

void feed_read_cell(feed_reading *feed, list_span cell, list_span label)
{
    list_span later = span_from(cell, span_find(cell, " \t\r\n|"));
    bool is_one = feed_is_value(cell) && !has_value_among_words(later);
    if (!is_one && begins_with_value(cell))
        read_values(feed, cell, label);
    else if (is_one || !read_fields(feed, cell, label))
        feed_add(feed, cell, label);
}
