/* Whether a list gets an index, with what keys, and which of its patterns are offered to it. */
#include "dict/plan.h"

enum {
    LEAST_INDEXED = 8000,  /* fewer take under ten milliseconds to link */
    SLOW_TO_LINK = 200000, /* so many take longer to link than a second pass does over most texts */
    LEAST_KEY = 6          /* shorter keys are common in any text */
};

static void offer(index_plan *plan, size_t text, size_t length)
{
    plan->offered[text] = true;
    plan->share.count++;
    plan->share.shortest = min_size(plan->share.shortest, length);
    plan->share.longest = max_size(plan->share.longest, length);
}

static void offer_tokens(index_plan *plan, const trawl_dict *dict)
{
    for (uint32_t text = 0; text < dict->texts.count; text++)
        if (dict->rules[text] & WHOLE_TOKEN) {
            offer(plan, text, text_of(&dict->texts, text).length);
            plan->keys |= rule_of(dict, text) == RULE_DIGEST ? KEYS_DIGESTS : KEYS_NAMES;
        }
}

static bool is_word(trawl_pattern pattern)
{
    const uint8_t *bytes = pattern.bytes;
    bool word = pattern.length <= LONGEST_INDEXED;
    for (size_t at = 0; word && at < pattern.length; at++)
        word = is_ascii_label(bytes[at]) && bytes[at] != '-';
    return word;
}

static bool are_mostly_words(const trawl_pattern *patterns, size_t count)
{
    size_t surveyed = 0, words = 0;
    for (size_t i = 0; i < count; i += count / SURVEYED_PATTERNS + 1, surveyed++)
        words += is_word(patterns[i]);
    return 3 * words > 2 * surveyed;
}

static void offer_words(index_plan *plan, const trawl_pattern *patterns, size_t count)
{
    plan->keys = KEYS_WORDS;
    for (size_t i = 0; i < count; i++)
        if (is_word(patterns[i]))
            offer(plan, i, patterns[i].length);
}

static bool is_ascii(trawl_pattern pattern)
{
    uint8_t all = 0;
    for (size_t at = 0; at < pattern.length; at++)
        all |= ((const uint8_t *)pattern.bytes)[at];
    return all < 0x80;
}

/* What a scan costs, roughly, with the share's patterns indexed and a pass for `apart` others. */
static size_t cost_of_cut(const filter_share *share, size_t apart)
{
    enum { EVERY_BYTE_SAMPLED = 12, ONE_SHUFFLE = 1, CROWDED_SHUFFLES = 5, OUT_OF_CACHE = 2 };
    size_t sampling = EVERY_BYTE_SAMPLED / trawl_sample_stride(share);
    size_t second_pass = apart == 0 ? 0 : apart <= SHUFFLE_BUCKETS ? ONE_SHUFFLE : CROWDED_SHUFFLES;
    return sampling * (share->count > SLOW_TO_LINK ? OUT_OF_CACHE : 1) + second_pass;
}

/* The length from which patterns are indexed. Leaving the few shortest to the tree costs a second
 * pass, which pays if there is to be one anyway, or if it spares most probes of a large table. */
static size_t indexed_length(filter_share share)
{
    enum { LONGEST_CUT = 16, FEW = 128 };
    size_t below[LONGEST_CUT + 2] = {0}, count = share.count = share.list_count;
    for (size_t i = 0; i < count; i++)
        below[min_size(share.patterns[i].length, LONGEST_CUT) + 1] += share.patterns[i].length > 0;
    for (size_t length = 1; length <= LONGEST_CUT + 1; length++)
        below[length] += below[length - 1];
    if (below[LEAST_KEY] > count / FEW)
        return LONG_ENOUGH;
    size_t best = LEAST_KEY, least = SIZE_MAX;
    for (share.shortest = LEAST_KEY;
         share.shortest <= LONGEST_CUT && below[share.shortest] <= count / FEW; share.shortest++) {
        size_t left = below[share.shortest];
        size_t cost = cost_of_cut(&share, left > below[LEAST_KEY] ? left : 0);
        best = cost < least ? share.shortest : best;
        least = min_size(cost, least);
    }
    return best;
}

/* The index compares the text as it is, so it cannot take letters that are folded beyond ASCII. */
static void offer_long_enough(index_plan *plan, const trawl_dict *dict, bool forced)
{
    const trawl_pattern *patterns = plan->share.patterns;
    plan->keys = KEYS_ANYWHERE;
    trawl_survey_letters(&plan->share);
    size_t least = forced ? LEAST_GRAM : indexed_length(plan->share);
    for (size_t i = 0; i < plan->share.list_count; i++)
        if (patterns[i].length >= least && patterns[i].length <= LONGEST_INDEXED &&
            ((!dict->rules && dict->fold.word_count == 0) || is_ascii(patterns[i])))
            offer(plan, i, patterns[i].length);
}

/* URLs, e-mail addresses and text are no tokens. */
static bool are_mostly_tokens(const trawl_dict *dict, bool forced)
{
    size_t tokens = 0, others = 0;
    for (uint32_t text = 0; text < dict->texts.count; text++) {
        tokens += dict->rules[text] >= WHOLE_TOKEN;
        others += dict->rules[text] < WHOLE_TOKEN && dict->rules[text] > RULE_ADDRESS;
    }
    return forced ? others <= 2 * tokens : others < LEAST_INDEXED || others <= tokens / 8;
}

/* The spellings that are sought as text; the others are given no length. */
static bool list_spellings(index_plan *plan, const trawl_dict *dict)
{
    plan->spellings = trawl_allocate(&dict->allocator, dict->texts.count, sizeof *plan->spellings);
    for (uint32_t text = 0; plan->spellings && text < dict->texts.count; text++)
        plan->spellings[text] =
            rule_of(dict, text) > RULE_ADDRESS ? text_of(&dict->texts, text) : (trawl_pattern){0};
    plan->share.patterns = plan->spellings;
    plan->share.list_count = dict->texts.count;
    return plan->spellings != NULL;
}

/* Beside a tree that is still busy, an index is only a second pass. It must then save much
 * building. Indicators take a pass of their own in any case. */
static bool is_worth_indexing(const index_plan *plan, size_t count, bool indicators)
{
    size_t taken = plan->share.count, left = count - taken;
    bool tree_is_idle = left <= taken / 64;
    bool saves_much = taken >= SLOW_TO_LINK || (taken >= SLOW_TO_LINK / 4 && left <= taken / 3);
    return taken >= LEAST_INDEXED && (indicators || tree_is_idle || saves_much);
}

bool trawl_plan_index(index_plan *plan, const trawl_dict *dict, const trawl_pattern *patterns,
                      const trawl_options *options)
{
    bool forced = options->engine == TRAWL_ENGINE_INDEX;
    size_t count = dict->rules ? dict->texts.count : dict->info.patterns;
    if (!forced && (!dict->adapts || count < LEAST_INDEXED))
        return true;
    plan->share = (filter_share){patterns, dict->info.patterns, .shortest = SIZE_MAX,
                                 .indexed = true, .ignore_case = folds_case(options)};
    if (!(plan->offered = trawl_allocate_zeroed(&dict->allocator, count, 1)))
        return false;
    bool tokens = dict->rules && are_mostly_tokens(dict, forced);
    if (dict->rules && !tokens && !list_spellings(plan, dict))
        return false;
    if (tokens)
        offer_tokens(plan, dict);
    else if (options->boundary == TRAWL_BOUNDARY_WORD && are_mostly_words(patterns, count))
        offer_words(plan, patterns, count);
    else
        offer_long_enough(plan, dict, forced);
    if (forced ? plan->share.count == 0 : !is_worth_indexing(plan, count, dict->rules))
        plan->keys = 0;
    return true;
}
