/* From patterns to a dictionary: fold them, grow the tree, then add filters and the table. */
#include "base/memory.h"
#include "base/utf8.h"
#include "dict/indicator.h"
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

/* One block: the list, and after it the bytes. NULL for want of memory. */
static trawl_pattern *fold_patterns(const trawl_dict *dict, const trawl_pattern *patterns,
                                    size_t count, size_t total)
{
    size_t slots = count + total / sizeof *patterns + 1;
    trawl_pattern *folded = trawl_allocate(&dict->allocator, slots, sizeof *folded);
    if (!folded)
        return NULL;
    uint8_t *begin = (uint8_t *)(folded + count), *end = begin;
    for (size_t i = 0; i < count; i++) {
        folded[i] =
            (trawl_pattern){memcpy(end, patterns[i].bytes, patterns[i].length), patterns[i].length};
        end += patterns[i].length;
    }
    for (uint8_t *byte = begin; byte < end; byte++)
        *byte = ascii_lower(*byte);
    if (dict->fold.word_count > 0)
        trawl_fold_text(&dict->fold, begin, total);
    return folded;
}

static void note_forms(prefix_tree *tree, const trawl_pattern *patterns)
{
    output *outputs = (output *)tree->outputs;
    for (size_t i = 0; i < tree->pattern_count; i++)
        outputs[i].facts |= (uint32_t)trawl_indicator_form(patterns[i]) << FORM_SHIFT;
}

static trawl_status add_filters(trawl_dict *dict, const trawl_pattern *patterns,
                                const trawl_options *options)
{
    filter_plan plan;
    if (!trawl_plan_filters(&plan, patterns, dict->tree.pattern_count, options))
        return TRAWL_UNSUPPORTED;
    size_t needed = trawl_dict_memory(dict) + row_bytes(&dict->table);
    for (size_t i = 0; i < plan.count; i++)
        needed += filter_memory(&plan.shapes[i]);
    if (needed > options->memory_budget)
        return dict->adapts ? TRAWL_OK : TRAWL_OVER_BUDGET;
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
    trawl_table_classify(&dict->table, &dict->tree, options->ignore_case);
    if (options->boundary == TRAWL_BOUNDARY_INDICATOR)
        note_forms(&dict->tree, patterns);
    if (!trawl_shortcuts_build(&dict->shortcuts, &dict->tree, &dict->allocator))
        return TRAWL_NO_MEMORY;
    return add_filters(dict, patterns, options);
}

static trawl_status build_saved_parts(trawl_dict *dict, const trawl_pattern *patterns, size_t count,
                                      const trawl_options *options)
{
    size_t total;
    trawl_status status = check_patterns(patterns, count, &total, options->fault);
    if (status != TRAWL_OK)
        return status;
    if (!options->ignore_case)
        return build_from_folded(dict, patterns, count, options);

    if (!options->raw && !trawl_fold_build(&dict->fold, patterns, count, &dict->allocator))
        return TRAWL_NO_MEMORY;
    trawl_pattern *folded = fold_patterns(dict, patterns, count, total);
    status = folded ? build_from_folded(dict, folded, count, options) : TRAWL_NO_MEMORY;
    trawl_release(&dict->allocator, folded);
    return status;
}

trawl_status trawl_dict_build(const trawl_pattern *patterns, size_t count,
                              const trawl_options *options, trawl_dict **out)
{
    if (!out)
        return TRAWL_INVALID_ARGUMENT;
    *out = NULL;
    trawl_options settled;
    trawl_dict *dict = NULL;
    trawl_status status = trawl_dict_begin(options, &settled, &dict);
    if (status == TRAWL_OK)
        status = build_saved_parts(dict, patterns, count, &settled);
    if (status == TRAWL_OK)
        status = trawl_dict_complete(dict, &settled);
    return trawl_dict_hand_over(dict, status, out);
}
