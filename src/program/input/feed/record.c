#include "input/feed/record.h"

#include "input/feed/words.h"

list_span feed_record_label(const feed_record *record)
{
    const feed_field *best = NULL;
    for (const feed_field *field = record->fields; field < record->fields + record->count;
         field++) {
        size_t rank = field->heading.label_rank;
        if (rank > 0 && (!best || rank < best->heading.label_rank) &&
            !feed_is_missing(field->value))
            best = field;
    }
    return best ? best->value : list_no_label;
}

static list_span value_of(const feed_record *record, feed_role role)
{
    for (size_t i = 0; i < record->count; i++) {
        if (record->fields[i].heading.role == role && !feed_is_missing(record->fields[i].value))
            return record->fields[i].value;
    }
    return list_no_label;
}

static void add_value(feed_reading *feed, const feed_record *record, list_span value)
{
    feed_read_cell(feed, record->is_fleeting ? feed_copy(feed, value) : value, record->label);
}

/* Under "indicator" or "value" the record's type has a say. Of MISP's pairs of texts, such as
 * "regkey|value", the second half means nothing by itself. */
static void add_typed_value(feed_reading *feed, const feed_record *record, list_span value)
{
    list_span type = value_of(record, ROLE_TYPE);
    if (feed_type_is_context(type) && (span_is(type, "link") || !feed_is_sure_value(value)))
        feed_leave_out(feed, value);
    else if (span_has_any(type, "|") && !feed_has_value(value))
        add_value(feed, record, span_take_until(&value, "|"));
    else
        add_value(feed, record, value);
}

/* Returns whether the field was dealt with. */
static bool read_field(feed_reading *feed, const feed_record *record, const feed_field *field)
{
    list_span value = field->value;
    switch (field->heading.role) {
    case ROLE_VALUE:
        if (!feed_has_value(value) && value_of(record, ROLE_TYPE).length == 0)
            return false;
        /* fall through */
    case ROLE_INDICATOR:
        add_typed_value(feed, record, value);
        return true;
    case ROLE_KIND:
        if (feed_is_value(value) || span_has_any(value, "./:"))
            add_value(feed, record, value);
        else
            feed_leave_out(feed, value);
        return true;
    case ROLE_TEXT:
        if (span_is_number(value))
            return false; /* a count */
        add_value(feed, record, value);
        return true;
    case ROLE_FIRST:
    case ROLE_LAST:
    case ROLE_UNKNOWN:
        if (!feed_is_sure_value(value))
            return false;
        /* fall through */
    default:
        add_value(feed, record, value);
        return true;
    }
}

static bool read_roles(feed_reading *feed, const feed_record *record, unsigned roles)
{
    bool found = false;
    for (size_t i = 0; i < record->count; i++) {
        const feed_field *field = &record->fields[i];
        if (roles >> field->heading.role & 1 && !feed_is_missing(field->value))
            found |= read_field(feed, record, field);
    }
    return found;
}

static bool read_range(feed_reading *feed, const feed_record *record)
{
    list_span first = value_of(record, ROLE_FIRST), last = value_of(record, ROLE_LAST);
    if (first.length == 0 || feed_kind(first) != TRAWL_INDICATOR_ADDRESS ||
        feed_kind(last) != TRAWL_INDICATOR_ADDRESS)
        return read_roles(feed, record, 1U << ROLE_FIRST | 1U << ROLE_LAST);
    feed_add(feed, feed_join(feed, first, "-", last), record->label);
    return true;
}

bool feed_read_record(feed_reading *feed, const feed_record *record)
{
    return read_roles(feed, record, 1U << ROLE_INDICATOR) ||
           read_roles(feed, record, 1U << ROLE_VALUE) || read_range(feed, record) ||
           read_roles(feed, record, 1U << ROLE_KIND | 1U << ROLE_TEXT) ||
           read_roles(feed, record, 1U << ROLE_UNKNOWN) ||
           read_roles(feed, record, 1U << ROLE_FILE);
}
