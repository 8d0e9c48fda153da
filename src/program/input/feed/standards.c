#include "input/feed/standards.h"

#include "input/feed/record.h"
#include "input/feed/stix.h"
#include "input/feed/words.h"

/* A copy of the first of the two members that has a text, or else the label from further out. */
static list_span label_of(feed_reading *feed, const json_t *object, const char *first,
                          const char *second, list_span outer)
{
    list_span label = json_member(object, first);
    label = label.length > 0 ? label : json_member(object, second);
    return label.length > 0 ? feed_copy_label(feed, label) : outer;
}

static void add_text(feed_reading *feed, list_span text, list_span label)
{
    feed_read_cell(feed, feed_copy(feed, text), label);
}

/* STIX */

static bool is_stix(const json_t *object)
{
    list_span type = json_member(object, "type"), id = json_member(object, "id");
    if (span_is(type, "bundle") ||
        (span_is(type, "indicator") && json_member(object, "pattern").length))
        return true;
    return type.length > 0 && id.length > type.length &&
           memcmp(id.bytes, type.bytes, type.length) == 0 &&
           span_begins(span_from(id, type.length), "--");
}

static void read_stix_indicator(feed_reading *feed, const json_t *object)
{
    list_span pattern = json_member(object, "pattern"),
              language = json_member(object, "pattern_type");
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
    list_span type = json_member(object, "type");
    json_t *objects = json_object_get(object, "objects"), *each;
    const char *key;
    size_t index;
    json_array_foreach(objects, index, each) read_stix(feed, each);
    json_object_foreach(objects, key, each) /* as STIX 2.0 keeps what was observed */
        read_stix(feed, each);
    if (span_is(type, "indicator")) {
        read_stix_indicator(feed, object);
    } else if (span_among(type, " ipv4-addr ipv6-addr domain-name url email-addr mac-addr ")) {
        add_text(feed, json_member(object, "value"), list_no_label);
    } else if (span_among(type, " file mutex windows-registry-key x509-certificate ")) {
        json_t *hashes = json_object_get(object, "hashes");
        list_span name =
            json_member(object, span_is(type, "windows-registry-key") ? "key" : "name");
        json_object_foreach(hashes, key, each)
            add_text(feed, json_text(each), feed_copy_label(feed, name));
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
    list_span value = json_member(object, "value"), type = json_member(object, "type");
    const json_t *flag = json_object_get(object, "to_ids");
    bool marked = json_is_true(flag) || span_is(json_text(flag), "1");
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

bool feed_read_standard_object(feed_reading *feed, json_t *object, list_span label)
{
    if (is_stix(object))
        read_stix(feed, object);
    else if (is_misp_attribute(object))
        read_misp_attribute(feed, object, label);
    else if (is_misp_event(object))
        read_misp_event(feed, object, label);
    else if (span_is(json_member(object, "type"), "metadata")) /* the last line of Spamhaus's */
        feed->passed++;
    else
        return false;
    return true;
}
