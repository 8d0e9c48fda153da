#include "input/feed/zone.h"

#include "input/feed/rules.h"
#include "input/feed/words.h"
#include "system/libc.h"

typedef struct {
    list_span owner; /* empty if it is that of the record before */
    list_span type, data, note;
} zone_record;

static bool is_directive(list_span line)
{
    return span_has_at(line, 0, "$") &&
           span_among(span_take_word(&line), " $ttl $origin $include $generate ");
}

static bool is_type(list_span word)
{
    return word.length <= strlen("CNAME") && span_among(word, " cname a aaaa soa ns txt ");
}

/* The class, or a time to live such as 300 or 1h30m. */
static bool is_qualifier(list_span word)
{
    return span_is(word, "IN") || (span_has_at(word, 0, "0123456789") &&
                                   span_pass(word, "0123456789smhdwSMHDW") == word.length);
}

/* Whether the data fit the type, so that "bad.example a new threat" is no record. */
static bool has_fitting_data(const zone_record *record)
{
    list_span rest = record->data, first = span_take_word(&rest);
    if (span_is(record->type, "SOA"))
        return span_has_any(record->data, ".(@");
    if (span_is(record->type, "TXT"))
        return span_has_at(first, 0, "\"");
    if (span_has_at(record->type, 0, "Aa"))
        return rest.length == 0 && feed_kind(first) == TRAWL_INDICATOR_ADDRESS;
    return first.length > 0 && rest.length == 0 &&
           (span_has_any(first, ".@") || span_is(record->type, "CNAME") ||
            span_is(record->owner, "@"));
}

static bool parse_record(list_span line, zone_record *record)
{
    record->note = line;
    line = list_trim(span_take_until(&record->note, ";"));
    list_span word = span_take_word(&line), next = line;
    bool has_owner = !(is_qualifier(word) || is_type(word)) || is_type(span_take_word(&next));
    has_owner &= !span_is(word, "IN");
    record->owner = has_owner ? word : list_no_label;
    if (has_owner)
        word = span_take_word(&line);
    for (int qualifiers = 0; qualifiers < 2 && is_qualifier(word); qualifiers++)
        word = span_take_word(&line);
    record->type = word;
    record->data = line;
    return is_type(word) && has_fitting_data(record);
}

bool feed_is_zone_line(list_span line)
{
    zone_record record;
    return is_directive(line) || (parse_record(line, &record) && record.owner.length > 0);
}

static list_span full_name(feed_reading *feed, const feed_zone *zone, list_span name)
{
    if (span_is(name, "@"))
        return zone->origin;
    bool absolute = span_take_end(&name, ".");
    return absolute || zone->origin.length == 0 ? name : feed_join(feed, name, ".", zone->origin);
}

/* Empty for the zone's own name. */
static list_span without_apex(const feed_zone *zone, list_span name)
{
    size_t apex = zone->apex.length;
    if (apex == 0 || apex > name.length ||
        strncasecmp(name.bytes + name.length - apex, zone->apex.bytes, apex) != 0)
        return name;
    list_span rest = span_before(name, name.length - apex);
    return rest.length == 0 || span_take_end(&rest, ".") ? rest : name;
}

/* "24.0.113.0.203" is 203.0.113.0/24, and "48.zz.5.db8.2001" is 2001:db8:5::/48. */
static list_span decode_range(feed_reading *feed, list_span trigger)
{
    char text[64], *at = text;
    list_span bits = span_take_until(&trigger, ".");
    if (trigger.length + 2 > sizeof text)
        return list_no_label;
    char joint = feed_kind(trigger) == TRAWL_INDICATOR_ADDRESS ? '.' : ':';
    while (trigger.length > 0) {
        list_span part = span_last_part(trigger, ".");
        trigger.length -= part.length;
        bool more = span_take_end(&trigger, ".");
        if (!span_is(part, "zz"))
            at = mempcpy(at, part.bytes, part.length);
        else if (at == text || !more)
            *at++ = joint;
        if (more)
            *at++ = joint;
    }
    return feed_join(feed, (list_span){text, (size_t)(at - text)}, "/", bits);
}

static void read_trigger(feed_reading *feed, const feed_zone *zone, const zone_record *record,
                         list_span line)
{
    list_span trigger = without_apex(zone, full_name(feed, zone, record->owner));
    if (trigger.length == 0 || span_begins(record->data, "rpz-passthru")) {
        feed->passed++;
        return;
    }
    span_take_end(&trigger, ".rpz-nsdname");
    if (span_take_end(&trigger, ".rpz-ip") || span_take_end(&trigger, ".rpz-nsip") ||
        span_take_end(&trigger, ".rpz-client-ip"))
        trigger = decode_range(feed, trigger);
    if (!feed_is_value(trigger)) {
        feed_leave_out(feed, line);
        return;
    }
    feed_add(feed, trigger, feed_bare_note(record->note));
    /* Outside a zone these are a resolver's answers, and the address is the attacker's. */
    if (!zone->begun && span_has_at(record->type, 0, "Aa") && !feed_is_sink(record->data))
        feed_add(feed, record->data, feed_bare_note(record->note));
}

static void read_directive(feed_reading *feed, feed_zone *zone, list_span line)
{
    list_span rest = line, directive = span_take_word(&rest);
    zone->begun = true;
    if (span_is(directive, "$ORIGIN")) {
        zone->origin = full_name(feed, zone, span_take_until(&rest, " \t;"));
        zone->apex = zone->apex.length > 0 ? zone->apex : zone->origin;
    } else if (!span_is(directive, "$TTL")) {
        feed_leave_out(feed, line);
    }
}

bool feed_read_zone_line(feed_reading *feed, feed_zone *zone, list_span line)
{
    zone_record record;
    if (zone->continued) {
        /* Only an SOA record goes on. If it is never closed, it must not hide the rest. */
        zone->continued = !span_has_any(span_before(line, span_find(line, ";")), ")");
        if (!feed_is_zone_line(line))
            return true;
        zone->continued = false;
    }
    if (is_directive(line)) {
        read_directive(feed, zone, line);
        return true;
    }
    if (!parse_record(line, &record) || (record.owner.length == 0 && !zone->begun))
        return false;
    if (span_is(record.type, "SOA")) {
        zone->begun = true;
        zone->continued = span_has_any(record.data, "(") && !span_has_any(record.data, ")");
        if (record.owner.length > 0)
            zone->apex = full_name(feed, zone, record.owner);
    } else if (record.owner.length > 0) {
        read_trigger(feed, zone, &record, line);
    }
    return true;
}
