#include "dict/plan.h"

enum {
    MOST_SHUFFLED = 192,   /* beyond this, buckets allow nearly any run of letters */
    MOST_SET_APART = 4096, /* too short to sample; so many can still be rare in a text */
    MOST_SHORT = 64, /* patterns that may be set apart from a sample, in a shuffle of their own */
    /* Behind a filter the table sees little text, and is not worth a long start. */
    FILTERED_TABLE = 64 << 20,
    LONE_TABLE = 128 << 20,
    SHALLOW_TABLE = 4 << 20
};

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
    size_t of_length[LONG_ENOUGH + 1] = {0};
    for (size_t i = 0; i < whole.list_count; i++)
        of_length[min_size(whole.patterns[i].length, LONG_ENOUGH)]++;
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
    trawl_survey_letters(&whole);
    whole = share_between(whole, 0, SIZE_MAX);
    size_t cut = sampled_length(whole);
    filter_share sampled = share_between(whole, cut, SIZE_MAX);
    filter_share rest = share_between(whole, 0, cut - 1);

    plan->count = 0;
    trawl_engine forced = dict->adapts ? TRAWL_ENGINE_AUTO : options->engine;
    if (forced == TRAWL_ENGINE_PAIR && dict->info.patterns > 1)
        return false;
    /* One indicator may have several spellings, for which a forced pair is a shuffle. */
    if (wanted(forced, TRAWL_ENGINE_PAIR, count == 1))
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

/* So many short patterns get a filter only on the chance that the text lacks them. */
static bool is_crowded(const prefix_tree *tree)
{
    size_t count = 0;
    for (uint32_t pattern = 0; pattern < tree->pattern_count; pattern++)
        count += pattern_length(tree, pattern) < LEAST_GRAM;
    return count > MOST_SHUFFLED;
}

size_t trawl_plan_table(const trawl_dict *dict, const trawl_options *options)
{
    size_t allowed = options->memory_budget - trawl_dict_memory(dict);
    uint64_t complete = (uint64_t)dict->tree.node_count * row_bytes(&dict->table);
    if (options->engine == TRAWL_ENGINE_FALLBACK)
        return 0;
    if (options->engine == TRAWL_ENGINE_TABLE || options->memory_budget != SIZE_MAX)
        return allowed;
    if (dict->filter_count == 0 || is_crowded(&dict->tree))
        return LONE_TABLE;
    return complete <= FILTERED_TABLE ? FILTERED_TABLE : SHALLOW_TABLE;
}
