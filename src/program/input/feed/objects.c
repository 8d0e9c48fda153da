#include "input/feed/objects.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "input/feed/record.h"
#include "input/feed/standards.h"
#include "input/feed/words.h"

static void read_value(json_reading *reading, json_t *value, feed_role role, list_span label);

/* Whether --column names the keys of this very list, so that nothing is to be guessed. */
static bool is_choosing(const json_reading *reading)
{
    return reading->feed->choice->patterns > 0 && !reading->feed->choice->shared_patterns;
}

static bool is_chosen(const char *key, const list_choice *choice, size_t from, size_t to)
{
    while (from < to && strcasecmp(key, choice->names[from]) != 0)
        from++;
    return from < to;
}

static feed_heading heading_of(const json_reading *reading, const char *key)
{
    const list_choice *choice = reading->feed->choice;
    feed_heading heading = feed_heading_of(span_of(key));
    if (is_chosen(key, choice, 0, choice->patterns))
        heading.role = ROLE_INDICATOR;
    else if (is_choosing(reading))
        heading.role = ROLE_CONTEXT;
    if (is_chosen(key, choice, choice->patterns, choice->count))
        heading.label_rank = 1;
    else if (heading.label_rank > 0)
        heading.label_rank++;
    return heading;
}

/* Valid until the next call. */
static const known_key *know_key(json_reading *reading, const char *key)
{
    size_t length = strlen(key);
    known_key *known = &reading->keys[XXH3_64bits(key, length) % FEED_KNOWN_KEYS];
    if (length == 0 || strcmp(known->text, key) != 0) {
        *known = (known_key){.heading = heading_of(reading, key),
                             .is_value = feed_is_sure_value(span_of(key))};
        if (length < FEED_KEY_ROOM)
            memcpy(known->text, key, length);
    }
    return known;
}

/* As in {"203.0.113.7": "scanner"} and {"bad.example": {...}}. */
static bool read_keys(json_reading *reading, json_t *object, list_span label)
{
    feed_reading *feed = reading->feed;
    const char *key;
    json_t *each;
    size_t values = 0;
    json_object_foreach(object, key, each) values += know_key(reading, key)->is_value;
    if (2 * values <= json_object_size(object))
        return false;
    json_object_foreach(object, key, each)
    {
        bool has_note = json_is_string(each) && !feed_is_sure_value(json_text(each));
        feed_read_cell(feed, feed_copy(feed, span_of(key)),
                       has_note ? feed_copy_label(feed, json_text(each)) : label);
        read_value(reading, each, ROLE_UNKNOWN, label);
    }
    return true;
}

static bool has_own_value(const feed_record *record)
{
    for (size_t i = 0; i < record->count; i++) {
        if (record->fields[i].heading.role <= ROLE_KIND && feed_has_value(record->fields[i].value))
            return true;
    }
    return false;
}

/* Judged by its first items. */
static bool is_list_of_values(const json_t *array)
{
    enum { SAMPLED = 32 };
    size_t count = 0, values = 0;
    for (; count < json_array_size(array) && count < SAMPLED; count++)
        values += feed_is_sure_value(json_text(json_array_get(array, count)));
    return 2 * values > count;
}

/* The containers come first. If they hold indicators, the object may be the feed's own cover, and
 * its unknown members, such as the feed's address, are none. */
static void read_members(json_reading *reading, json_t *object, feed_field *fields, list_span label)
{
    feed_reading *feed = reading->feed;
    const char *key;
    json_t *each;
    size_t count = 0, before = feed->list->count;
    json_object_foreach(object, key, each) fields[count++] =
        (feed_field){know_key(reading, key)->heading, json_text(each)};
    feed_record record = {fields, count, label, true};
    list_span own = feed->list->options.labels ? feed_record_label(&record) : list_no_label;
    record.label = own.length > 0 ? feed_copy(feed, own) : label;
    bool enters_all = is_choosing(reading) || !has_own_value(&record);
    count = 0;
    json_object_foreach(object, key, each)
    {
        feed_role role = fields[count++].heading.role;
        if ((role == ROLE_UNKNOWN || role == ROLE_VALUE) && is_list_of_values(each))
            role = ROLE_INDICATOR; /* so its texts count too */
        if ((json_is_array(each) || json_is_object(each)) && (enters_all || role < ROLE_TYPE))
            read_value(reading, each, role, record.label);
    }
    for (size_t i = 0; feed->list->count > before && i < count; i++) {
        if (fields[i].heading.role == ROLE_UNKNOWN || fields[i].heading.role == ROLE_FILE)
            fields[i].heading.role = ROLE_CONTEXT;
    }
    feed_read_record(feed, &record);
}

static void read_object(json_reading *reading, json_t *object, list_span label)
{
    feed_reading *feed = reading->feed;
    if (!is_choosing(reading) &&
        (feed_read_standard_object(feed, object, label) || read_keys(reading, object, label)))
        return;
    feed_field *fields = calloc(json_object_size(object) + 1, sizeof *fields);
    if (fields)
        read_members(reading, object, fields, label);
    else
        feed->failed = !input_fail_memory(feed->error, feed->list->name);
    free(fields);
}

/* Shows an object by its first text. */
static list_span excerpt_of_record(json_t *object)
{
    const char *key;
    json_t *each;
    json_object_foreach(object, key, each)
    {
        if (json_text(each).length > 0)
            return json_text(each);
    }
    return span_of(json_object_iter_key(json_object_iter(object)));
}

static size_t accounted_for(const feed_reading *feed)
{
    return feed->list->count + feed->left_out + feed->passed;
}

/* Where an indicator is expected, a record that gives none is left out. */
static void read_item(json_reading *reading, json_t *item, feed_role role, list_span label,
                      bool is_expected)
{
    size_t before = accounted_for(reading->feed);
    read_value(reading, item, role, label);
    if (!is_expected || accounted_for(reading->feed) > before)
        return;
    if (json_object_size(item) > 0)
        feed_leave_out(reading->feed, excerpt_of_record(item));
    else if (json_text(item).length > 0)
        feed_leave_out(reading->feed, json_text(item));
    else if (json_array_size(item) > 0)
        feed_leave_out(reading->feed, span_of("[...]"));
}

/* Once an item has given an indicator, the rest are expected to. An array in an array is a row, of
 * which only some cells are indicators. */
static void read_array(json_reading *reading, json_t *array, feed_role role, list_span label)
{
    const feed_reading *feed = reading->feed;
    size_t before = feed->list->count;
    for (size_t i = 0; i < json_array_size(array) && !feed->failed; i++) {
        json_t *item = json_array_get(array, i);
        bool is_cell = role == ROLE_UNKNOWN && json_is_string(item);
        read_item(reading, item, json_is_array(item) && role < ROLE_UNKNOWN ? ROLE_UNKNOWN : role,
                  label, !is_cell && (role == ROLE_INDICATOR || feed->list->count > before));
    }
}

/* `role` is that of the key that the value stands under. */
static void read_value(json_reading *reading, json_t *value, feed_role role, list_span label)
{
    if (json_is_array(value)) {
        read_array(reading, value, role, label);
    } else if (json_is_object(value)) {
        if (role != ROLE_CONTEXT || is_choosing(reading))
            read_object(reading, value, label);
    } else {
        /* Under a word for threats, as in {"malware": ["bad.example"]}, the values must show. */
        feed_field field = {{role == ROLE_LABEL ? ROLE_UNKNOWN : role, 0}, json_text(value)};
        feed_read_record(reading->feed, &(feed_record){&field, 1, label, true});
    }
}

void feed_read_json_value(json_reading *reading, json_t *value)
{
    read_item(reading, value, ROLE_INDICATOR, list_no_label, true);
}
