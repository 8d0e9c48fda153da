#include "indicator/spellings.h"

#include <stdio.h>
#include <string.h>
#include <trawl/dict.h>

#include "indicator/escape.h"
#include "indicator/idn.h"

typedef struct {
    spelling_list *list;
    const trawl_allocator *allocator;
    name_converter converter;
    bool failed; /* for want of memory */

    trawl_pattern text; /* the entry in hand */
    uint32_t number;
    indicator_entry entry;
    bool path_has_escape;
    size_t start; /* of the spelling that is being written, in the list's bytes */
} speller;

static void append(speller *spell, growing *array, const void *items, size_t count, size_t size)
{
    spell->failed = spell->failed || !make_room(spell->allocator, array, count, size);
    if (spell->failed || count == 0)
        return;
    memcpy((uint8_t *)array->items + array->count * size, items, count * size);
    array->count += count;
}

static void add_bytes(speller *spell, trawl_pattern part)
{
    append(spell, &spell->list->bytes, part.bytes, part.length, 1);
}

static trawl_pattern part_of(const char *string)
{
    return (trawl_pattern){string, strlen(string)};
}

static bool is_same(trawl_pattern one, trawl_pattern other)
{
    return one.length == other.length && memcmp(one.bytes, other.bytes, one.length) == 0;
}

static void set_own_rule(speller *spell, uint8_t rule)
{
    ((uint8_t *)spell->list->rules.items)[spell->number] = rule;
}

/* What has been added is a spelling. If it is just the entry, that takes the rule. */
static void end_spelling(speller *spell, uint8_t rule)
{
    spelling_list *list = spell->list;
    if (spell->failed)
        return;
    trawl_pattern made = {(uint8_t *)list->bytes.items + spell->start,
                          list->bytes.count - spell->start};
    if (is_same(made, spell->text))
        set_own_rule(spell, rule);
    if (is_same(made, spell->text) || made.length > TRAWL_MAX_PATTERN_LENGTH) {
        list->bytes.count = spell->start;
        return;
    }
    append(spell, &list->rules, &rule, 1, 1);
    append(spell, &list->lengths, &(uint32_t){(uint32_t)made.length}, 1, sizeof(uint32_t));
    append(spell, &list->entries, &spell->number, 1, sizeof(uint32_t));
    spell->start = list->bytes.count;
}

/* JSON doubles each backslash. Where they all stand at the ends, the entry lies within that. */
static void spell_text(speller *spell)
{
    const uint8_t *first = spell->text.bytes, *end = first + spell->text.length, *last = end;
    set_own_rule(spell, RULE_TEXT);
    while (first < last && *first == '\\')
        first++;
    while (first < last && last[-1] == '\\')
        last--;
    if (!memchr(first, '\\', (size_t)(last - first)))
        return;
    for (const uint8_t *at = spell->text.bytes; at < end; at++)
        add_bytes(spell, *at == '\\' ? part_of("\\\\") : (trawl_pattern){at, 1});
    end_spelling(spell, RULE_TEXT);
}

/* Moves to the next escape, or to the end. */
static inner_escape next_escape(const uint8_t **at, const uint8_t *end)
{
    for (; *at < end; ++*at) {
        inner_escape escape =
            may_begin_inner_escape(**at) ? trawl_read_escape(*at, end) : (inner_escape){0};
        if (escape.length > 0)
            return escape;
    }
    return (inner_escape){0};
}

static bool has_escape(trawl_pattern text)
{
    const uint8_t *at = text.bytes;
    return next_escape(&at, at + text.length).length > 0;
}

static void add_decoded(speller *spell, trawl_pattern text)
{
    for (const uint8_t *at = text.bytes, *end = at + text.length; at < end;) {
        const uint8_t *plain = at;
        inner_escape escape = next_escape(&at, end);
        add_bytes(spell, (trawl_pattern){plain, (size_t)(at - plain)});
        add_bytes(spell, (trawl_pattern){escape.bytes, escape.size});
        at += escape.length;
    }
}

/* As the entry has it, and decoded too if it has escapes. */
static void spell_path_after(speller *spell, trawl_pattern host, const char *joint, bool with_slash)
{
    for (int decoded = 0; decoded <= spell->path_has_escape; decoded++) {
        add_bytes(spell, host);
        add_bytes(spell, part_of(joint));
        if (with_slash)
            add_bytes(spell, part_of("/"));
        (decoded ? add_decoded : add_bytes)(spell, spell->entry.path);
        end_spelling(spell, spell->entry.scheme.length > 0 ? RULE_URL_WITH_SCHEME : RULE_URL);
    }
}

/* A browser puts a slash before a query that has none. */
static void spell_path(speller *spell, trawl_pattern host, const char *joint)
{
    spell_path_after(spell, host, joint, false);
    if (*(const char *)spell->entry.path.bytes == '?')
        spell_path_after(spell, host, joint, true);
}

/* The web's two usual ports go with the scheme, so either may be written, or neither. Zeek has a
 * column for the path, and may leave any port out of the host's. */
static void spell_url(speller *spell, trawl_pattern host)
{
    enum { HTTP = 80, HTTPS = 443 };
    uint32_t port = spell->entry.port;
    spell->path_has_escape = has_escape(spell->entry.path);
    spell_path(spell, host, "\t");
    if (port == NO_PORT || port == HTTP || port == HTTPS) {
        spell_path(spell, host, "");
        spell_path(spell, host, ":80");
        spell_path(spell, host, ":443");
        return;
    }
    char written[16];
    (void)snprintf(written, sizeof written, ":%u", (unsigned)port);
    spell_path(spell, host, written);
    (void)snprintf(written, sizeof written, ":%u\t", (unsigned)port);
    spell_path(spell, host, written);
}

static void spell_with_host(speller *spell, trawl_pattern host, bool plain)
{
    const indicator_entry *entry = &spell->entry;
    if (entry->kind == TRAWL_INDICATOR_URL) {
        spell_url(spell, host);
        return;
    }
    uint8_t rule =
        entry->kind == TRAWL_INDICATOR_EMAIL
            ? RULE_EMAIL
            : (entry->subdomains_only ? RULE_SUBDOMAINS : RULE_DOMAIN) | (plain ? WHOLE_TOKEN : 0);
    if (host.bytes == spell->text.bytes && host.length == spell->text.length) {
        set_own_rule(spell, rule);
        return;
    }
    add_bytes(spell, entry->user);
    add_bytes(spell, host);
    end_spelling(spell, rule);
}

static void spell_name(speller *spell)
{
    trawl_pattern listed = spell->entry.host;
    spell_with_host(spell, listed, spell->entry.plain);
    /* A final dot ends the hit of a name, but stands within that of a URL. */
    if (spell->entry.kind == TRAWL_INDICATOR_URL &&
        ((const char *)listed.bytes)[listed.length] == '.')
        spell_url(spell, (trawl_pattern){listed.bytes, listed.length + 1});
    if (!spell->entry.international)
        return;
    name_forms names;
    trawl_status status = trawl_convert_name(&spell->converter, spell->entry.host, &names);
    spell->list->unconverted_names += status == TRAWL_UNSUPPORTED;
    spell->failed |= status == TRAWL_NO_MEMORY;
    for (size_t i = 0; i < NAME_FORMS; i++) {
        trawl_pattern host = part_of(names.forms[i]);
        indicator_entry form;
        trawl_read_entry(host, &form);
        if (host.length > 0 && !is_same(host, spell->entry.host))
            spell_with_host(spell, host,
                            form.kind == TRAWL_INDICATOR_DOMAIN && form.plain &&
                                is_same(form.host, host));
    }
}

/* A wildcard that a text quotes holds no address, so it is sought as text too. */
static void spell_value(speller *spell, range_table *ranges)
{
    set_own_rule(spell, RULE_ADDRESS);
    spell->failed |= !trawl_ranges_add(ranges, &spell->entry, spell->number, spell->allocator);
    if (((const uint8_t *)spell->text.bytes)[spell->text.length - 1] == '*')
        set_own_rule(spell, RULE_WILDCARD);
}

static void spell_entry(speller *spell, range_table *ranges)
{
    trawl_read_entry(spell->text, &spell->entry);
    set_own_rule(spell, RULE_NONE);
    switch (spell->entry.kind) {
    case TRAWL_INDICATOR_DIGEST:
        set_own_rule(spell, RULE_DIGEST | WHOLE_TOKEN);
        break;
    case TRAWL_INDICATOR_TEXT:
        spell_text(spell);
        break;
    case TRAWL_INDICATOR_DOMAIN:
    case TRAWL_INDICATOR_URL:
    case TRAWL_INDICATOR_EMAIL:
        spell_name(spell);
        break;
    default:
        spell_value(spell, ranges);
    }
}

trawl_status trawl_spell(spelling_list *list, range_table *ranges, const trawl_pattern *entries,
                         size_t count, const trawl_allocator *allocator)
{
    speller spell = {.list = list, .allocator = allocator};
    spell.failed = !make_room(allocator, &list->rules, count, 1);
    list->rules.count = count;
    for (; !spell.failed && spell.number < count; spell.number++) {
        spell.text = entries[spell.number];
        spell_entry(&spell, ranges);
    }
    trawl_converter_close(&spell.converter);
    return spell.failed ? TRAWL_NO_MEMORY : TRAWL_OK;
}

void trawl_spellings_free(spelling_list *list, const trawl_allocator *allocator)
{
    trawl_release(allocator, list->rules.items);
    trawl_release(allocator, list->bytes.items);
    trawl_release(allocator, list->lengths.items);
    trawl_release(allocator, list->entries.items);
}
