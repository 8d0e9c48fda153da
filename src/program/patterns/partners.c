#include "patterns/partners.h"

#include <inttypes.h>
#include <trawl/stream.h>

#include "input/list/repeats.h"
#include "output/message.h"
#include "system/libc.h"

static excerpt shown(trawl_pattern text)
{
    return excerpt_of(text.bytes, text.length);
}

static void add_place(buffer *out, const pattern_set *set, size_t pattern)
{
    trawl_pattern name = pattern_origin(set, pattern);
    buffer_add(out, name.bytes, name.length);
    if (pattern < set->entries.line_count && set->entries.lines[pattern] > 0)
        buffer_printf(out, ":%" PRIu64, set->entries.lines[pattern]);
}

static bool refuse_pair(const pattern_set *set, size_t first, size_t second)
{
    trawl_pattern earlier = pattern_text(set, first), later = pattern_text(set, second);
    buffer message = {0};
    add_place(&message, set, second);
    buffer_printf(&message, ": '%s' has two partners: '%s' here, and '%s' ", shown(later).text,
                  shown(pattern_label(set, second)).text, shown(pattern_label(set, first)).text);
    if (!list_same_text(earlier, later))
        buffer_printf(&message, "by '%s' ", shown(earlier).text);
    buffer_add_string(&message, "at ");
    add_place(&message, set, first);
    if (message.failed)
        report_no_memory();
    else
        report_error("%.*s", (int)message.length, message.bytes);
    buffer_free(&message);
    return false;
}

static bool keep_first(void *context, const trawl_match *matches, size_t count)
{
    (void)count;
    *(trawl_match *)context = matches[0];
    return false;
}

/* The dictionary knows best which patterns are equal: the one that takes all of another's own text
 * would always be chosen before it. */
static bool agree_in(const pattern_set *set, const trawl_dict *dict)
{
    trawl_match winner;
    trawl_stream *stream;
    if (trawl_stream_open(dict, TRAWL_LONGEST, keep_first, &winner, &stream) != TRAWL_OK)
        return report_no_memory();
    bool agree = true;
    for (size_t i = 0; agree && i < set->count; i++) {
        trawl_pattern text = pattern_text(set, i);
        winner = (trawl_match){0};
        trawl_stream_scan(stream, text.bytes, text.length);
        agree = winner.end - winner.start < text.length ||
                list_same_text(pattern_label(set, winner.pattern), pattern_label(set, i)) ||
                refuse_pair(set, winner.pattern, i);
    }
    trawl_stream_free(stream);
    return agree;
}

/* A range or a wildcard does not match its own text, so indicators are compared as texts too. */
static bool agree_as_texts(const pattern_set *set)
{
    trawl_options options = TRAWL_OPTIONS_INIT;
    options.ignore_case = set->options.ignore_case;
    options.boundary = TRAWL_BOUNDARY_LINE;
    trawl_dict *dict;
    trawl_status status = trawl_dict_build(set->entries.patterns, set->count, &options, &dict);
    bool agree =
        status == TRAWL_OK ? agree_in(set, dict) : refuse_dictionary(status, &options, NULL);
    trawl_dict_free(dict);
    return agree;
}

bool partners_agree(const pattern_set *set)
{
    return agree_in(set, set->dict) &&
           (!set->list || set->options.boundary != TRAWL_BOUNDARY_INDICATOR || agree_as_texts(set));
}

bool partners_are_saved(const saved_file *saved)
{
    const saved_list *list = &saved->list;
    if (!list->recipe.shows_labels)
        return report_error("%s: it has no partners; compile it with --column and --label-column",
                            saved->file.name);
    bool was_read = list->recipe.settings[SETTING_LABEL_COLUMN].length > 0;
    for (size_t i = 0; was_read && i < list->count; i++) {
        trawl_pattern label = saved_list_label(list, i);
        if (memmem(label.bytes, label.length, "; ", 2))
            return report_error("%s: the label of '%s' may be two partners that compile has "
                                "joined; give the table itself",
                                saved->file.name, shown(saved_list_text(list, i)).text);
    }
    return true;
}
