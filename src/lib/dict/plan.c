#include "dict/plan.h"

enum {
    MOST_SHUFFLED = 192,   /* beyond this, buckets allow nearly any run of letters */
    MOST_SET_APART = 4096, /* too short to sample; so many can still be rare in a text */
    LEAST_INDEXED = 8000,  /* fewer take under ten milliseconds to link */
    SLOW_TO_LINK = 200000,
    LEAST_KEY = 6, /* shorter keys are common in any text */
    SURVEYED_PATTERNS = 1024,
    SURVEYED_BYTES = 32,
    MOST_SHORT = 64, /* patterns that may be set apart from a sample, in a shuffle of their own */
    LONG_ENOUGH = 8, /* patterns of this length spoil no sample */
    /* Behind a filter the table sees little text, and is not worth a long start. */
    FILTERED_TABLE = 64 << 20,
    LONE_TABLE = 128 << 20,
    SHALLOW_TABLE = 4 << 20
};

static void survey_letters(filter_share *share)
{
    enum { FEW = 5 };
    bool seen[256] = {false}, bases = true;
    size_t letters = 0, surveyed = 0;
    for (size_t i = 0; i < share->list_count; i += share->list_count / SURVEYED_PATTERNS + 1) {
        const uint8_t *bytes = share->patterns[i].bytes;
        for (size_t at = 0; at < min_size(share->patterns[i].length, SURVEYED_BYTES); at++) {
            letters += !seen[bytes[at]];
            seen[bytes[at]] = true;
            bases &= strchr("acgtun", bytes[at] | 0x20) != NULL;
            surveyed++;
        }
    }
    share->few_letters = letters <= FEW && letters < surveyed;
    share->bases = share->few_letters && bases;
}

static filter_share share_between(filter_share whole, size_t shortest, size_t longest)
{
    filter_share share = whole;
    share.count = share.longest = 0;
    share.shortest = SIZE_MAX;
    for (size_t i = 0; i < whole.list_count; i++) {
        size_t length = whole.patterns[i].length;
        if (length >= shortest && length <= longest) {
            share.count++;
            share.shortest = min_size(share.shortest, length);
            share.longest = max_size(share.longest, length);
        }
    }
    return share;
}

/* The length from which patterns are sampled. Setting the shorter ones apart costs a second pass,
 * so it must gain two bytes, unless they cannot be sampled at all. */
static size_t sampled_length(filter_share whole)
{
    if (whole.shortest >= LONG_ENOUGH)
        return whole.shortest;
    size_t of_length[SURVEYED_BYTES + 1] = {0};
    for (size_t i = 0; i < whole.list_count; i++)
        of_length[min_size(whole.patterns[i].length, SURVEYED_BYTES)]++;
    size_t length = whole.shortest, set_apart = 0;
    while (length < LONG_ENOUGH && set_apart + of_length[length] <= MOST_SHORT &&
           set_apart + of_length[length] < whole.count)
        set_apart += of_length[length++];
    filter_share sampled = whole;
    sampled.shortest = length;
    if (trawl_sample_is_chained(&sampled)) /* its stride is the same for longer ones */
        return max_size(whole.shortest, CHAIN_WIDTH + CHAIN_STRIDE - 1);
    return max_size(length >= whole.shortest + 2 ? length : whole.shortest, LEAST_GRAM);
}

static void add_filter(filter_plan *plan, trawl_engine engine, trawl_engine kind,
                       filter_share share)
{
    if (share.count == 0)
        return;
    plan->shapes[plan->count] = trawl_filter_shape(engine, kind, &share);
    plan->shares[plan->count++] = share;
}

static bool wanted(trawl_engine forced, trawl_engine engine, bool promising)
{
    return forced == engine || (forced == TRAWL_ENGINE_AUTO && promising);
}

bool trawl_plan_filters(filter_plan *plan, const trawl_dict *dict, const trawl_pattern *patterns,
                        const trawl_options *options)
{
    size_t count = dict->tree.pattern_count;
    filter_share whole = {patterns, count, .ignore_case = folds_case(options)};
    survey_letters(&whole);
    whole = share_between(whole, 0, SIZE_MAX);
    size_t cut = sampled_length(whole);
    filter_share sampled = share_between(whole, cut, SIZE_MAX);
    filter_share rest = share_between(whole, 0, cut - 1);

    plan->count = 0;
    trawl_engine forced = dict->adapts ? TRAWL_ENGINE_AUTO : options->engine;
    if (forced == TRAWL_ENGINE_PAIR && dict->info.patterns > 1)
        return false;
    if (wanted(forced, TRAWL_ENGINE_PAIR,
               count == 1)) /* one indicator may have several spellings */
        add_filter(plan, TRAWL_ENGINE_PAIR, count == 1 ? TRAWL_ENGINE_PAIR : TRAWL_ENGINE_SHUFFLE,
                   whole);
    if (wanted(forced, TRAWL_ENGINE_SHUFFLE,
               count > 1 && (count <= MOST_SHUFFLED || sampled.count == 0)) &&
        (count <= MOST_SET_APART || !dict->adapts))
        add_filter(plan, TRAWL_ENGINE_SHUFFLE, TRAWL_ENGINE_SHUFFLE, whole);
    if (wanted(forced, TRAWL_ENGINE_SAMPLE, sampled.count > 0 && rest.count <= MOST_SET_APART)) {
        add_filter(plan, TRAWL_ENGINE_SAMPLE, TRAWL_ENGINE_SAMPLE, sampled);
        add_filter(plan, TRAWL_ENGINE_SAMPLE, TRAWL_ENGINE_SHUFFLE, rest);
    }
    return true;
}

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
        size_t probes = 12 / trawl_sample_stride(&share) * (count > SLOW_TO_LINK ? 2 : 1);
        size_t cost = probes + (below[share.shortest] > below[LEAST_KEY]
                                    ? (below[share.shortest] > SHUFFLE_BUCKETS ? 5 : 1)
                                    : 0);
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
    survey_letters(&plan->share);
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
    return (!forced && others < LEAST_INDEXED) || others <= (forced ? 2 * tokens : tokens / 8);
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
    return taken >= LEAST_INDEXED &&
           (indicators || left <= taken / 64 || (taken >= SLOW_TO_LINK / 4 && left <= taken / 3) ||
            taken >= SLOW_TO_LINK);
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

size_t trawl_plan_table(const trawl_dict *dict, const trawl_options *options)
{
    size_t allowed = options->memory_budget - trawl_dict_memory(dict);
    uint64_t complete = (uint64_t)dict->tree.node_count * row_bytes(&dict->table);
    if (options->engine == TRAWL_ENGINE_FALLBACK)
        return 0;
    if (options->engine == TRAWL_ENGINE_TABLE || options->memory_budget != SIZE_MAX)
        return allowed;
    if (dict->filter_count == 0)
        return LONE_TABLE;
    return complete <= FILTERED_TABLE ? FILTERED_TABLE : SHALLOW_TABLE;
}
