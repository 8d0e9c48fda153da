#include "input/feed/zeek.h"

#include "input/feed/words.h"
#include "system/libc.h"

#define TYPE_START "Intel::"

/* Where the type begins, or 0 if no field after the first is one. */
static size_t type_place(list_span line)
{
    const char *type = span_has_any(line, ":")
                           ? memmem(line.bytes, line.length, TYPE_START, strlen(TYPE_START))
                           : NULL;
    size_t place = type ? (size_t)(type - line.bytes) : 0;
    return span_has_at(line, place - 1, " \t") && !span_has_at(line, 0, "#") ? place : 0;
}

bool feed_is_zeek_row(list_span line)
{
    return type_place(line) > 0;
}

static void name_fields(feed_zeek *zeek, list_span header)
{
    while (header.length > 0 && !span_is(span_take_word(&header), "indicator_type"))
        continue;
    for (zeek->count = 0; header.length > 0 && zeek->count < FEED_ZEEK_FIELDS; zeek->count++)
        zeek->fields[zeek->count].heading = feed_heading_of(span_take_word(&header));
}

/* `rest` is what follows the type. */
static list_span label_of(feed_zeek *zeek, list_span rest)
{
    if (zeek->count == 0)
        name_fields(zeek, span_of("indicator_type meta.source"));
    for (size_t i = 0; i < zeek->count; i++)
        zeek->fields[i].value = list_trim(span_take_until(&rest, "\t"));
    return feed_record_label(&(feed_record){.fields = zeek->fields, .count = zeek->count});
}

bool feed_read_zeek_line(feed_reading *feed, feed_zeek *zeek, list_span line)
{
    if (span_begins(line, "#fields")) {
        name_fields(zeek, line);
        return true;
    }
    size_t place = type_place(line);
    if (place == 0)
        return false;
    list_span rest = span_from(line, place);
    span_take_until(&rest, " \t");
    feed_read_cell(feed, list_trim(span_last_part(list_trim(span_before(line, place)), "\t")),
                   feed->list->options.labels ? label_of(zeek, rest) : list_no_label);
    return true;
}
