#include "input/feed/reading.h"

#include "system/libc.h"

void feed_add(feed_reading *feed, list_span indicator, list_span label)
{
    indicator = list_trim(indicator);
    if (feed->failed || indicator.length == 0)
        return;
    if (memchr(indicator.bytes, '\n', indicator.length) ||
        memchr(indicator.bytes, '\r', indicator.length))
        feed_leave_out(feed, indicator);
    else
        feed->failed = !list_add_entry(feed->list, indicator, label, feed->error);
}

void feed_leave_out(feed_reading *feed, list_span text)
{
    if (feed->left_out++ > 0)
        return;
    feed->first_left_out_line = feed->list->line;
    list_quote(&feed->first_left_out, text);
}

list_span feed_join(feed_reading *feed, list_span first, const char *between, list_span second)
{
    size_t length = first.length + strlen(between) + second.length;
    char *text = feed->failed ? NULL : list_new_text(feed->list, length, feed->error);
    feed->failed = !text;
    if (!text)
        return list_no_label;
    char *rest = mempcpy(mempcpy(text, first.bytes, first.length), between, strlen(between));
    memcpy(rest, second.bytes, second.length);
    return (list_span){text, length};
}

list_span feed_copy(feed_reading *feed, list_span text)
{
    return text.length > 0 ? feed_join(feed, text, "", list_no_label) : list_no_label;
}

list_span feed_copy_label(feed_reading *feed, list_span label)
{
    return feed->list->options.labels ? feed_copy(feed, label) : list_no_label;
}
