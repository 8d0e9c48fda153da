/* From patterns to a dictionary: give the index and the ranges their shares, grow a tree of the
 * rest, then add filters and the table. */
#include "dict/plan.h"

static trawl_status check_pattern(trawl_pattern pattern, size_t total)
{
    if (pattern.length == 0)
        return TRAWL_EMPTY_PATTERN;
    if (!pattern.bytes)
        return TRAWL_INVALID_ARGUMENT;
    return pattern.length > TRAWL_MAX_PATTERN_LENGTH || total > TRAWL_MAX_TOTAL_LENGTH
               ? TRAWL_TOO_LARGE
               : TRAWL_OK;
}

static trawl_status check_patterns(const trawl_pattern *patterns, size_t count, size_t *total,
                                   size_t *fault)
{
    if (fault)
        *fault = SIZE_MAX;
    if (count > TRAWL_MAX_PATTERNS)
        return TRAWL_TOO_LARGE;
    if (!patterns && count > 0)
        return TRAWL_INVALID_ARGUMENT;
    size_t sum = 0;
    for (size_t i = 0; i < count; i++) {
        trawl_status status = check_pattern(patterns[i], sum += patterns[i].length);
        if (status != TRAWL_OK && fault)
            *fault = i;
        if (status != TRAWL_OK)
            return status;
    }
    *total = sum;
    return TRAWL_OK;
}

static trawl_status add_filters(trawl_dict *dict, const trawl_pattern *patterns,
                                const trawl_options *options)
{
    filter_plan plan;
    if (!trawl_plan_filters(&plan, dict, patterns, options))
        return TRAWL_UNSUPPORTED;
    for (size_t i = 0; i < plan.count; i++)
        if (!trawl_filter_build(&dict->filters[dict->filter_count++], plan.shapes[i],
                                &plan.shares[i], &dict->allocator))
            return TRAWL_NO_MEMORY;
    return TRAWL_OK;
}

static trawl_status build_from_folded(trawl_dict *dict, const trawl_pattern *patterns, size_t count,
                                      const trawl_options *options)
{
    trawl_status status =
        trawl_tree_build(&dict->tree, patterns, count, options->memory_budget, &dict->allocator);
    if (status != TRAWL_OK)
        return status;
    return trawl_dict_derive(dict, options) ? add_filters(dict, patterns, options)
                                            : TRAWL_NO_MEMORY;
}

static bool add_fold_map(trawl_dict *dict, const trawl_pattern *patterns, size_t count,
                         const trawl_options *options)
{
    return !folds_case(options) || options->raw ||
           trawl_fold_build(&dict->fold, patterns, count, &dict->allocator);
}

static trawl_status build_automaton(trawl_dict *dict, const trawl_pattern *patterns, size_t count,
                                    const trawl_options *options)
{
    if (!folds_case(options))
        return build_from_folded(dict, patterns, count, options);
    trawl_pattern *folded = trawl_fold_patterns(&dict->fold, patterns, count, &dict->allocator);
    trawl_status status =
        folded ? build_from_folded(dict, folded, count, options) : TRAWL_NO_MEMORY;
    trawl_release(&dict->allocator, folded);
    return status;
}

static bool is_for_tree(const trawl_dict *dict, const index_plan *plan, uint32_t text)
{
    return !(plan->keys && plan->offered[text]) &&
           (!dict->rules || rule_of(dict, text) > RULE_ADDRESS);
}

/* The automaton of the texts that nothing else has taken. */
static trawl_status build_rest(trawl_dict *dict, const index_plan *plan,
                               const trawl_options *options)
{
    size_t count = 0;
    for (uint32_t text = 0; text < dict->texts.count; text++)
        count += is_for_tree(dict, plan, text);
    uint32_t *numbers = trawl_allocate(&dict->allocator, max_size(count, 1), sizeof *numbers);
    trawl_pattern *rest = numbers ? trawl_allocate(&dict->allocator, count, sizeof *rest) : NULL;
    dict->numbers = numbers;
    for (uint32_t text = 0, i = 0; rest && i < count; text++)
        if (is_for_tree(dict, plan, text)) {
            numbers[i] = text;
            rest[i++] = text_of(&dict->texts, text);
        }
    bool ready = rest && (!dict->rules || add_fold_map(dict, rest, count, options));
    trawl_status status = ready ? build_automaton(dict, rest, count, options) : TRAWL_NO_MEMORY;
    trawl_release(&dict->allocator, rest);
    return status;
}

/* Moves a list of spellings' array into the dictionary, with no room to spare. */
static const void *keep_array(const trawl_dict *dict, growing *array, size_t size)
{
    void *exact = trawl_reallocate(&dict->allocator, array->items, array->count,
                                   max_size(array->count, 1), size);
    if (exact)
        *array = (growing){0};
    return exact;
}

static trawl_status spell_indicators(trawl_dict *dict, const trawl_pattern *patterns, size_t total)
{
    size_t count = dict->info.patterns;
    spelling_list spellings = {0};
    trawl_status status = trawl_spell(&spellings, &dict->ranges, patterns, count, &dict->allocator);
    dict->info.unconverted_names = spellings.unconverted_names;
    if (status == TRAWL_OK)
        status =
            trawl_texts_copy(&dict->texts, patterns, count, total, &spellings, &dict->allocator);
    if (status == TRAWL_OK &&
        !((dict->rules = keep_array(dict, &spellings.rules, 1)) &&
          (dict->entries = keep_array(dict, &spellings.entries, sizeof(uint32_t)))))
        status = TRAWL_NO_MEMORY;
    trawl_spellings_free(&spellings, &dict->allocator);
    return status;
}

static trawl_status build_planned(trawl_dict *dict, const trawl_pattern *patterns, size_t total,
                                  const index_plan *plan, const trawl_options *options)
{
    size_t count = dict->info.patterns;
    if (!plan->keys && !dict->rules)
        return build_automaton(dict, patterns, count, options);
    trawl_status status = dict->rules ? TRAWL_OK
                                      : trawl_texts_copy(&dict->texts, patterns, count, total,
                                                         &(spelling_list){0}, &dict->allocator);
    if (status != TRAWL_OK)
        return status;
    if (plan->keys && !trawl_index_build(&dict->index, plan, &dict->texts, &dict->allocator))
        return TRAWL_NO_MEMORY;
    return build_rest(dict, plan, options);
}

typedef enum { INDEX_IF_WORTH_IT, INDEX_ALWAYS, INDEX_NEVER } index_rule;

/* Sets `*indexed` if an index was planned. */
static trawl_status build_saved_parts(trawl_dict *dict, const trawl_pattern *patterns, size_t count,
                                      const trawl_options *options, index_rule rule, bool *indexed)
{
    size_t total;
    trawl_status status = check_patterns(patterns, count, &total, options->fault);
    dict->info.patterns = count;
    if (status == TRAWL_OK && options->boundary == TRAWL_BOUNDARY_INDICATOR)
        status = spell_indicators(dict, patterns, total);
    else if (status == TRAWL_OK && !add_fold_map(dict, patterns, count, options))
        status = TRAWL_NO_MEMORY;
    if (status != TRAWL_OK)
        return status;

    index_plan plan = {0};
    bool planned = rule == INDEX_NEVER || trawl_plan_index(&plan, dict, patterns, options);
    *indexed = plan.keys != 0;
    status = planned ? build_planned(dict, patterns, total, &plan, options) : TRAWL_NO_MEMORY;
    trawl_release(&dict->allocator, plan.spellings);
    trawl_release(&dict->allocator, plan.offered);
    return status;
}

static trawl_status build(const trawl_pattern *patterns, size_t count, const trawl_options *options,
                          index_rule rule, bool *indexed, trawl_dict **out)
{
    trawl_options settled;
    trawl_dict *dict = NULL;
    trawl_status status = trawl_dict_begin(options, &settled, &dict);
    if (rule == INDEX_ALWAYS)
        settled.engine = TRAWL_ENGINE_INDEX;
    if (status == TRAWL_OK)
        status = build_saved_parts(dict, patterns, count, &settled, rule, indexed);
    if (status == TRAWL_OK)
        status = trawl_dict_complete(dict, &settled);
    return trawl_dict_hand_over(dict, status, out);
}

trawl_status trawl_dict_build(const trawl_pattern *patterns, size_t count,
                              const trawl_options *options, trawl_dict **out)
{
    if (!out)
        return TRAWL_INVALID_ARGUMENT;
    *out = NULL;
    bool indexed = false;
    trawl_status status = build(patterns, count, options, INDEX_IF_WORTH_IT, &indexed, out);
    if (status != TRAWL_OVER_BUDGET || options->engine != TRAWL_ENGINE_AUTO)
        return status;
    /* Patterns that share most of their bytes take less room in a tree, and others in an index. */
    return build(patterns, count, options, indexed ? INDEX_NEVER : INDEX_ALWAYS, &indexed, out);
}
