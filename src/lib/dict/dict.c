/* The life of a dictionary, whether it is built or loaded, and what can be asked of it. */
#include "dict/dict.h"

#include <trawl/stream.h>

#include "base/cpu.h"
#include "base/memory.h"
#include "dict/plan.h"

/* Any release's options will do, so long as they ask for nothing that this one lacks. */
static trawl_status read_options(const trawl_options *given, trawl_options *options)
{
    *options = (trawl_options)TRAWL_OPTIONS_INIT;
    if (given) {
        if (given->size < offsetof(trawl_options, except)) /* that of release 1.0 */
            return TRAWL_INVALID_ARGUMENT;
        for (size_t at = sizeof *options; at < given->size; at++)
            if (((const uint8_t *)given)[at] != 0)
                return TRAWL_UNSUPPORTED;
        memcpy(options, given, min_size(given->size, sizeof *options));
        options->size = sizeof *options;
    }
    const trawl_allocator *allocator = options->allocator;
    if ((unsigned)options->boundary > TRAWL_BOUNDARY_INDICATOR ||
        !trawl_engine_name(options->engine) || !trawl_isa_name(options->isa) ||
        (allocator && (!allocator->allocate || !allocator->release)))
        return TRAWL_INVALID_ARGUMENT;
    if (options->memory_budget == 0)
        options->memory_budget = SIZE_MAX;
    return trawl_isa_usable(options->isa) ? TRAWL_OK : TRAWL_UNSUPPORTED;
}

trawl_status trawl_dict_begin(const trawl_options *given, trawl_options *options, trawl_dict **out)
{
    trawl_status status = read_options(given, options);
    if (status != TRAWL_OK)
        return status;
    trawl_dict *dict = trawl_allocate_zeroed(options->allocator, 1, sizeof *dict);
    if (!dict)
        return TRAWL_NO_MEMORY;
    dict->allocator = trawl_keep_allocator(options->allocator);
    dict->adapts = options->engine == TRAWL_ENGINE_AUTO;
    dict->except = options->except;
    *out = dict;
    return TRAWL_OK;
}

static trawl_engine likeliest_engine(const trawl_dict *dict)
{
    if (dict->filter_count > 0)
        return (trawl_engine)dict->filters[0].shape.engine;
    return dict->table.rows > 1 ? TRAWL_ENGINE_TABLE : TRAWL_ENGINE_FALLBACK;
}

trawl_status trawl_dict_complete(trawl_dict *dict, const trawl_options *options)
{
    const prefix_tree *tree = &dict->tree;
    if (trawl_dict_memory(dict) + row_bytes(&dict->table) > options->memory_budget)
        return TRAWL_OVER_BUDGET;
    if (!trawl_table_fill(&dict->table, tree, trawl_plan_table(dict, options), &dict->allocator))
        return TRAWL_NO_MEMORY;

    dict->longest_match = tree->longest;
    dict->info = (trawl_dict_info){
        .patterns = tree->pattern_count,
        .shortest = tree->shortest,
        .longest = tree->longest,
        .states = tree->node_count,
        .table_rows = dict->table.rows,
        .byte_classes = dict->table.class_count,
        .engine = likeliest_engine(dict),
        .isa = options->isa == TRAWL_ISA_AUTO ? trawl_best_isa() : options->isa,
        .boundary = options->boundary,
        .ignore_case = options->ignore_case,
        .raw = options->raw,
        .folds_unicode = dict->fold.word_count > 0,
        .line_end = options->line_end,
        .reach =
            dict->longest_match + TRAWL_LOOKAHEAD + (dict->except ? dict->except->info.reach : 0),
    };
    return TRAWL_OK;
}

trawl_status trawl_dict_hand_over(trawl_dict *dict, trawl_status status, trawl_dict **out)
{
    if (status == TRAWL_OK)
        *out = dict;
    else
        trawl_dict_free(dict);
    return status;
}

size_t trawl_dict_memory(const trawl_dict *dict)
{
    if (!dict)
        return 0;
    size_t bytes = sizeof *dict + dict->table.end * sizeof(uint32_t) +
                   (dict->shortcuts ? dict->tree.pattern_count * sizeof(shortcut) : 0);
    if (dict->saved_length > 0)
        return bytes + dict->saved_length - dict->attachment_length;
    for (size_t i = 0; i < dict->filter_count; i++)
        bytes += filter_memory(&dict->filters[i].shape);
    return bytes + trawl_tree_memory(&dict->tree) + dict->fold.word_count * sizeof(uint32_t);
}

void trawl_dict_free(trawl_dict *dict)
{
    if (!dict)
        return;
    trawl_allocator allocator = dict->allocator;
    if (dict->saved_length == 0) {
        trawl_tree_free(&dict->tree, &allocator);
        trawl_release(&allocator, dict->fold.words);
        for (size_t i = 0; i < dict->filter_count; i++)
            trawl_filter_free(&dict->filters[i], &allocator);
    }
    trawl_release(&allocator, dict->table.next);
    trawl_release(&allocator, dict->shortcuts);
    trawl_release(&allocator, dict);
}

const trawl_dict_info *trawl_dict_describe(const trawl_dict *dict)
{
    return &dict->info;
}

const trawl_dict_info *trawl_dict_outline(const trawl_dict *dict)
{
    return &dict->info;
}

size_t trawl_dict_pattern_length(const trawl_dict *dict, uint32_t pattern)
{
    return pattern < dict->info.patterns ? pattern_length(&dict->tree, pattern) : 0;
}

const char *trawl_engine_name(trawl_engine engine)
{
    static const char *const names[] = {"auto", "fallback", "table", "pair", "shuffle", "sample"};
    return (size_t)engine < sizeof names / sizeof *names ? names[engine] : NULL;
}

uint32_t trawl_dict_child(const trawl_dict *dict, uint32_t state, unsigned char byte)
{
    return state < dict->tree.node_count ? child_of(&dict->tree, state, dict->table.label_of[byte])
                                         : TRAWL_NONE;
}

uint32_t trawl_dict_fallback(const trawl_dict *dict, uint32_t state)
{
    return state != ROOT && state < dict->tree.node_count ? dict->tree.fallbacks[state]
                                                          : TRAWL_NONE;
}

uint32_t trawl_dict_output(const trawl_dict *dict, uint32_t state)
{
    return state < dict->tree.node_count ? output_of_node(&dict->tree, state) : TRAWL_NONE;
}

uint32_t trawl_dict_next_output(const trawl_dict *dict, uint32_t pattern)
{
    return pattern < dict->tree.pattern_count ? dict->tree.outputs[pattern].next : TRAWL_NONE;
}
