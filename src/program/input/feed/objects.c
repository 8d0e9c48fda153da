#include "input/feed/objects.h"

#include "input/feed/record.h"
#include "input/feed/stix.h"
#include "input/feed/words.h"

static list_span text_of(const json_t *value)
{
    if (!json_is_string(value))
        return list_no_label;
    return list_trim((list_span){(char *)json_string_value(value), json_string_length(value)});
}

static list_span member(const json_t *object, const char *key)
{
    return text_of(json_object_get(object, key));
}

/* A copy of the first of the two members that has a text, or else the label from further out. */
static list_span label_of(feed_reading *feed, const json_t *object, const char *first,
                          const char *second, list_span outer)
{
    list_span label = member(object, first);
    label = label.length > 0 ? label : member(object, second);
    return label.length > 0 ? feed_copy_label(feed, label) : outer;
}

static void add_text(feed_reading *feed, list_span text, list_span label)
{
    feed_read_cell(feed, feed_copy(feed, text), label);
}

static void read_value(feed_reading *feed, json_t *value, feed_role role, list_span label);

/* STIX */

static bool is_stix(const json_t *object)
{
    list_span type = member(object, "type"), id = member(object, "id");
    if (span_is(type, "bundle") || (span_is(type, "indicator") && member(object, "pattern").length))
        return true;
    return type.length > 0 && id.length > type.length &&
           memcmp(id.bytes, type.bytes, type.length) == 0 &&
           span_begins(span_from(id, type.length), "--");
}

static void read_stix_indicator(feed_reading *feed, const json_t *object)
{
    list_span pattern = member(object, "pattern"), language = member(object, "pattern_type");
    if (json_is_true(json_object_get(object, "revoked")) ||
        (language.length > 0 && !span_is(language, "stix")))
        feed_leave_out(feed, pattern);
    else
        feed_read_stix_pattern(feed, pattern,
                               label_of(feed, object, "name", "description", list_no_label));
}

/* Reports, actors, relationships and the like hold no indicators, though they cite URLs. */
static void read_stix(feed_reading *feed, json_t *object)
{
    list_span type = member(object, "type");
    json_t *objects = json_object_get(object, "objects"), *each;
    const char *key;
    size_t index;
    json_array_foreach(objects, index, each) read_stix(feed, each);
    json_object_foreach(objects, key, each) /* as STIX 2.0 keeps what was observed */
        read_stix(feed, each);
    if (span_is(type, "indicator")) {
        read_stix_indicator(feed, object);
    } else if (span_among(type, " ipv4-addr ipv6-addr domain-name url email-addr mac-addr ")) {
        add_text(feed, member(object, "value"), list_no_label);
    } else if (span_among(type, " file mutex windows-registry-key x509-certificate ")) {
        json_t *hashes = json_object_get(object, "hashes");
        list_span name = member(object, span_is(type, "windows-registry-key") ? "key" : "name");
        json_object_foreach(hashes, key, each)
            add_text(feed, text_of(each), feed_copy_label(feed, name));
        if (json_object_size(hashes) == 0)
            add_text(feed, name, list_no_label);
    } else {
        feed->passed += !objects;
    }
}

/* MISP */

static bool is_misp_attribute(const json_t *object)
{
    return json_object_get(object, "to_ids") && json_object_get(object, "value");
}

/* One that is not marked for detection is still taken if it is a value or a name, since many
 * authors mark nothing. */
static void read_misp_attribute(feed_reading *feed, const json_t *object, list_span label)
{
    list_span value = member(object, "value"), type = member(object, "type");
    const json_t *flag = json_object_get(object, "to_ids");
    bool marked = json_is_true(flag) || span_is(text_of(flag), "1");
    feed_role role = feed_heading_of(span_before(type, span_find(type, "|"))).role;
    if (json_is_true(json_object_get(object, "deleted"))) {
        feed->passed++;
    } else if (flag && !marked && !feed_has_value(value) &&
               (role == ROLE_UNKNOWN || role > ROLE_FILE)) {
        feed_leave_out(feed, value);
    } else {
        bool says_little = marked && span_among(type, " text other ");
        feed_field fields[] = {{{ROLE_INDICATOR, 0}, value},
                               {{ROLE_TYPE, 0}, says_little ? list_no_label : type}};
        label = label_of(feed, object, "comment", "comment", label);
        feed_read_record(feed, &(feed_record){fields, 2, label, true});
    }
}

/* An event, or one of its objects. Its galaxies, tags and related events hold no indicators. */
static void read_misp_event(feed_reading *feed, const json_t *event, list_span label)
{
    json_t *each;
    size_t index;
    label = label_of(feed, event, "info", "comment", label);
    json_array_foreach(json_object_get(event, "Attribute"), index, each)
        read_misp_attribute(feed, each, label);
    json_array_foreach(json_object_get(event, "Object"), index, each)
        read_misp_event(feed, each, label);
}

static bool is_misp_event(const json_t *object)
{
    return json_is_array(json_object_get(object, "Attribute")) ||
           json_is_array(json_object_get(object, "Object"));
}

/* Any other object */

static bool is_chosen(const char *key, const list_choice *choice, size_t from, size_t to)
{
    while (from < to && strcasecmp(key, choice->names[from]) != 0)
        from++;
    return from < to;
}

/* --column and --label-column name keys. */
static feed_heading heading_of(const feed_reading *feed, const char *key)
{
    const list_choice *choice = feed->choice;
    feed_heading heading = feed_heading_of(span_of(key));
    if (is_chosen(key, choice, 0, choice->patterns))
        heading.role = ROLE_INDICATOR;
    else if (choice->patterns > 0 && !choice->shared_patterns)
        heading.role = ROLE_CONTEXT;
    if (is_chosen(key, choice, choice->patterns, choice->count))
        heading.label_rank = 1;
    else if (heading.label_rank > 0)
        heading.label_rank++;
    return heading;
}

/* As in {"203.0.113.7": "scanner"} and {"bad.example": {...}}. */
static bool read_keys(feed_reading *feed, json_t *object, list_span label)
{
    const char *key;
    json_t *each;
    size_t values = 0;
    if (feed->choice->patterns > 0 && !feed->choice->shared_patterns)
        return false;
    json_object_foreach(object, key, each) values += feed_is_sure_value(span_of(key));
    if (2 * values <= json_object_size(object))
        return false;
    json_object_foreach(object, key, each)
    {
        bool has_note = json_is_string(each) && !feed_is_sure_value(text_of(each));
        add_text(feed, span_of(key), has_note ? feed_copy_label(feed, text_of(each)) : label);
        read_value(feed, each, ROLE_UNKNOWN, label);
    }
    return true;
}

static bool is_container(const json_t *value)
{
    return json_is_array(value) || json_is_object(value);
}

/* The containers come first. If they hold indicators, the object may be the feed's own cover, and
 * its unknown members, such as the feed's address, are none. */
static void read_members(feed_reading *feed, json_t *object, feed_field *fields, list_span label)
{
    const char *key;
    json_t *each;
    size_t count = 0, before = feed->list->count;
    bool is_choosing = feed->choice->patterns > 0 && !feed->choice->shared_patterns;
    json_object_foreach(object, key, each) fields[count++] =
        (feed_field){heading_of(feed, key), text_of(each)};
    feed_record record = {fields, count, label, true};
    list_span own = feed_record_label(&record);
    record.label = own.length > 0 ? feed_copy_label(feed, own) : label;
    bool has_own = false;
    for (size_t i = 0; i < count; i++)
        has_own |= fields[i].heading.role <= ROLE_KIND && feed_has_value(fields[i].value);
    count = 0;
    json_object_foreach(object, key, each)
    {
        feed_role role = fields[count++].heading.role;
        if (is_container(each) && (is_choosing || !has_own || role < ROLE_TYPE))
            read_value(feed, each, role, record.label);
    }
    for (size_t i = 0; feed->list->count > before && i < count; i++) {
        if (fields[i].heading.role >= ROLE_UNKNOWN && fields[i].heading.role <= ROLE_FILE)
            fields[i].heading.role = ROLE_CONTEXT;
    }
    feed_read_record(feed, &record);
}

static void read_object(feed_reading *feed, json_t *object, list_span label)
{
    bool is_choosing = feed->choice->patterns > 0 && !feed->choice->shared_patterns;
    if (!is_choosing && is_stix(object)) {
        read_stix(feed, object);
    } else if (!is_choosing && is_misp_attribute(object)) {
        read_misp_attribute(feed, object, label);
    } else if (!is_choosing && is_misp_event(object)) {
        read_misp_event(feed, object, label);
    } else if (span_is(member(object, "type"), "metadata")) { /* the last line of Spamhaus's */
        feed->passed++;
    } else if (!read_keys(feed, object, label)) {
        feed_field *fields = calloc(json_object_size(object) + 1, sizeof *fields);
        if (fields)
            read_members(feed, object, fields, label);
        else
            feed->failed = !input_fail_memory(feed->error, feed->list->name);
        free(fields);
    }
}

/* Shows an object by its first text. */
static list_span excerpt_of_record(json_t *object)
{
    const char *key;
    json_t *each;
    json_object_foreach(object, key, each)
    {
        if (text_of(each).length > 0)
            return text_of(each);
    }
    return span_of(json_object_iter_key(json_object_iter(object)));
}

/* Where others gave indicators, a record that gives none is left out. */
static void read_item(feed_reading *feed, json_t *item, feed_role role, list_span label,
                      bool is_expected)
{
    size_t before = feed->list->count + feed->left_out + feed->passed;
    read_value(feed, item, role, label);
    if (is_expected && before == feed->list->count + feed->left_out + feed->passed &&
        (json_object_size(item) > 0 || text_of(item).length > 0))
        feed_leave_out(feed, json_is_object(item) ? excerpt_of_record(item) : text_of(item));
}

static void read_array(feed_reading *feed, json_t *array, feed_role role, list_span label)
{
    json_t *each;
    size_t index, before = feed->list->count;
    json_array_foreach(array, index, each)
    {
        /* An array in an array is a row, of which only some cells are indicators. */
        feed_role inner = json_is_array(each) && role < ROLE_UNKNOWN ? ROLE_UNKNOWN : role;
        bool is_cell = role == ROLE_UNKNOWN && json_is_string(each);
        if (!feed->failed)
            read_item(feed, each, inner, label,
                      !is_cell && (role == ROLE_INDICATOR || feed->list->count > before));
    }
}

/* `role` is that of the key that the value stands under. */
static void read_value(feed_reading *feed, json_t *value, feed_role role, list_span label)
{
    bool is_choosing = feed->choice->patterns > 0 && !feed->choice->shared_patterns;
    if (json_is_array(value)) {
        read_array(feed, value, role, label);
    } else if (json_is_object(value)) {
        if (role != ROLE_CONTEXT || is_choosing)
            read_object(feed, value, label);
    } else {
        /* Under the name of a threat, as in {"malware": ["bad.example"]}, the values must show. */
        feed_field field = {{role == ROLE_LABEL ? ROLE_UNKNOWN : role, 0}, text_of(value)};
        feed_read_record(feed, &(feed_record){&field, 1, label, true});
    }
}

void feed_read_json_value(feed_reading *feed, json_t *value)
{
    read_item(feed, value, ROLE_INDICATOR, list_no_label, true);
}
