/* Indicators in a stretch of text. The automaton and the index sight spellings, which the rules
 * judge, and addresses are sought by value. All of it is done again on the lines that have escapes,
 * with those undone. */
#include "scan/addresses.h"
#include "scan/gather.h"

enum { CASE_SIGHT = 256 }; /* bytes of a spelling whose case is compared, so that time is linear */

static const trawl_dict *dict_of(const gatherer *gather)
{
    return gather->find->dict;
}

/* `start` and `end` are in the reading in hand. What has no escape is for the first to judge. */
static void add_sighting(gatherer *gather, uint32_t entry, const uint8_t *start, const uint8_t *end)
{
    ptrdiff_t length = end - start;
    if (gather->decoding &&
        (!trawl_find_source(&gather->decoded, gather->text, &start, &end) || end - start == length))
        return;
    if (end > gather->text.origin + MARGIN && end <= gather->text.origin + gather->text.end)
        add_match(gather, (trawl_match){offset_of(gather, start), offset_of(gather, end), entry});
}

/* An allowlist has only to cover the value: not a scheme or a port that its match takes in. */
static bool is_value_allowed(const gatherer *gather, const uint8_t *start, const uint8_t *end)
{
    return gather->report->allowed.stream &&
           (!gather->decoding || trawl_find_source(&gather->decoded, gather->text, &start, &end)) &&
           is_allowed(gather->report, offset_of(gather, start), offset_of(gather, end));
}

static bool has_its_case(const trawl_dict *dict, uint32_t spelling, const uint8_t *end)
{
    spelling_rule rule = rule_of(dict, spelling);
    trawl_pattern text = text_of(&dict->texts, spelling);
    const uint8_t *text_end = (const uint8_t *)text.bytes + text.length, *cased = text.bytes;
    if (rule == RULE_URL || rule == RULE_URL_WITH_SCHEME)
        while (cased < text_end && *cased != '/' && *cased != '?' && *cased != '#')
            cased++;
    else if (rule != RULE_TEXT)
        return true;
    size_t length = min_size((size_t)(text_end - cased), CASE_SIGHT);
    return memcmp(end - length, text_end - length, length) == 0;
}

/* Whether a spelling is a match, and if so, how many bytes before it the match takes in. */
static bool judge(const trawl_dict *dict, uint32_t spelling, const uint8_t *start,
                  const uint8_t *end, size_t *lead)
{
    spelling_rule rule = rule_of(dict, spelling);
    *lead = rule == RULE_URL_WITH_SCHEME ? trawl_scheme_length(start) : 0;
    return trawl_end_is_clear(rule, end, dict->info.raw) &&
           trawl_start_is_clear(rule, start, dict->info.raw) &&
           (dict->info.ignore_case || has_its_case(dict, spelling, end));
}

static uint32_t entry_of(const trawl_dict *dict, uint32_t spelling)
{
    return spelling < dict->info.patterns ? spelling
                                          : dict->entries[spelling - dict->info.patterns];
}

/* The second reading has a dot before the first label too, which makes no subdomain. */
static bool lacks_its_subdomain(const gatherer *gather, uint32_t spelling, const uint8_t *start,
                                const uint8_t *end)
{
    return gather->decoding && rule_of(dict_of(gather), spelling) == RULE_SUBDOMAINS &&
           trawl_find_source(&gather->decoded, gather->text, &start, &end) &&
           trawl_is_first_label(start);
}

static void sight_spelling(void *context, uint32_t spelling, const uint8_t *start,
                           const uint8_t *end)
{
    gatherer *gather = context;
    size_t lead;
    if (judge(dict_of(gather), spelling, start, end, &lead) &&
        !lacks_its_subdomain(gather, spelling, start, end) && !is_value_allowed(gather, start, end))
        add_sighting(gather, entry_of(dict_of(gather), spelling), start - lead, end);
}

/* The start of a long spelling may lie before the stretch and its margin. */
static void sight_long_spelling(gatherer *gather, uint32_t spelling, const uint8_t *end,
                                size_t length)
{
    const trawl_dict *dict = dict_of(gather);
    uint8_t room[2 * RULE_SIGHT];
    trawl_match match = {offset_of(gather, end) - length, offset_of(gather, end),
                         entry_of(dict, spelling)};
    const uint8_t *start =
        text_around(&gather->report->view, match.start, RULE_SIGHT, RULE_SIGHT, room);
    size_t lead;
    if (!judge(dict, spelling, start, end, &lead) ||
        is_allowed(gather->report, match.start, match.end))
        return;
    match.start -= lead;
    add_match(gather, match);
}

/* `first` is the first of the tree's patterns that end there. */
static void sight_outputs(gatherer *gather, uint32_t first, const uint8_t *end)
{
    const trawl_dict *dict = dict_of(gather);
    for (uint32_t at = first; at != TRAWL_NONE; at = dict->tree.outputs[at].next) {
        size_t length = pattern_length(&dict->tree, at);
        if (length <= (gather->decoding ? LONGEST_DECODED : MARGIN))
            sight_spelling(gather, dict->numbers[at], end - length, end);
        else if (!gather->decoding)
            sight_long_spelling(gather, dict->numbers[at], end, length);
    }
}

static void sight_address(void *context, written_address found, const network_sizes *sizes)
{
    gatherer *gather = context;
    const range_table *ranges = &dict_of(gather)->ranges;
    for (size_t i = 0; i < sizes->count; i++)
        for (const network *one = trawl_network_of(ranges, found.value, sizes, i);
             one && !is_value_allowed(gather, found.start, found.end);
             one = network_named(ranges, one->next)) {
            written_address whole = found;
            uint32_t port = one->port == NO_PORT ? NO_PORT : trawl_take_port(&whole);
            if (port == NO_PORT || port == one->port)
                add_sighting(gather, one->entry, whole.start, whole.end);
        }
}

static void sight_keys_and_addresses(gatherer *gather, stretch text)
{
    const trawl_dict *dict = dict_of(gather);
    uint8_t keys = dict->index.shape.keys;
    if (keys > KEYS_ANYWHERE || dict->ranges.networks.count > 0)
        mark_stretch(gather->find, text, &gather->marks);
    if (keys == KEYS_ANYWHERE)
        trawl_look_anywhere(gather->find, text, sight_spelling, gather);
    else if (keys)
        trawl_look_at_tokens(gather->find, text, &gather->marks, sight_spelling, gather);
    if (dict->ranges.networks.count > 0)
        trawl_find_addresses(gather->find, text, &gather->marks, sight_address, gather);
}

static void scan_decoded(gatherer *gather)
{
    const trawl_dict *dict = dict_of(gather);
    const uint8_t *text = gather->decoded.text, *scanned = text;
    size_t length = gather->decoded.length;
    if (gather->folded) {
        scanned = memcpy(gather->folded, text, length + TEXT_SLACK);
        trawl_fold_quickly(gather->second, gather->folded, length);
    }
    finder *second = gather->second;
    second->state = dict->table.root;
    for (size_t at = 0, done; at < length; at += done) {
        done = trawl_find_hits(second, scanned + at, length - at, true);
        for (size_t i = 0; i < second->hit_count; i++)
            sight_outputs(gather, first_output(dict, second->hit_states[i]),
                          text + at + second->hit_places[i] + 1);
    }
    for (size_t at = 0; at < length; at += BLOCK_SIZE)
        sight_keys_and_addresses(gather, stretch_of(text + at, min_size(length - at, BLOCK_SIZE)));
}

void trawl_gather_indicators(gatherer *gather, hit_list hits)
{
    gather->decoding = false;
    for (size_t i = 0; i < hits.count; i++)
        sight_outputs(gather, hits.patterns[i],
                      gather->text.origin + MARGIN + (hit_end(hits, i) - gather->from));
    sight_keys_and_addresses(gather, gather->text);

    size_t behind = gather->from < gather->behind ? (size_t)gather->from : gather->behind;
    trawl_decode(&gather->decoded, gather->find, gather->text, behind);
    gather->decoding = true;
    if (gather->decoded.length > 0)
        scan_decoded(gather);
}
