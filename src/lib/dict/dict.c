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
    dict->adapts = options->engine == TRAWL_ENGINE_AUTO || options->engine == TRAWL_ENGINE_INDEX;
    dict->except = options->except;
    *out = dict;
    return TRAWL_OK;
}

bool trawl_dict_derive(trawl_dict *dict, const trawl_options *options)
{
    const trawl_allocator *allocator = &dict->allocator;
    dict->nests = has_texts(dict) || trawl_tree_nests(&dict->tree);
    trawl_table_classify(&dict->table, &dict->tree, folds_case(options));
    if (has_texts(dict) &&
        !(dict->whole = trawl_allocate_zeroed(allocator, 1, sizeof *dict->whole)))
        return false;
    return trawl_shortcuts_build(&dict->shortcuts, &dict->most_outputs, &dict->tree, allocator) &&
           trawl_ranges_finish(&dict->ranges, allocator);
}

enum { SHORT_TEXT_CAUTION = 8 }; /* a false start there costs the whole setting up of a scan */

/* A shuffle that goes with a sample is for the patterns that are too short for that. */
static bool add_probes(trawl_dict *dict, const trawl_options *options, trawl_isa isa)
{
    for (filter *one = dict->filters; one < dict->filters + dict->filter_count; one++) {
        if (one->shape.kind == TRAWL_ENGINE_SAMPLE)
            continue;
        bool apart = one > dict->filters && one[-1].shape.engine == one->shape.engine;
        one->material =
            trawl_probe_material(&dict->tree, apart ? one[-1].shape.prefix_length : SIZE_MAX,
                                 one->shape.kind == TRAWL_ENGINE_PAIR, folds_case(options),
                                 &dict->fold, isa, &dict->allocator);
        if (!one->material)
            return false;
        one->material->guess = trawl_choose_probe(one->material, (probe_choice){isa, .caution = 1});
        one->material->strict =
            trawl_choose_probe(one->material, (probe_choice){isa, .caution = SHORT_TEXT_CAUTION,
                                                             .within_shortest = true});
    }
    return true;
}

/* A scan with a probe has few starts to settle, and the rest of its time goes on them. */
static bool add_paths(trawl_dict *dict, const trawl_options *options)
{
    const prefix_tree *tree = &dict->tree;
    if (!dict->filters[0].material || dict->filters[0].shape.engine == TRAWL_ENGINE_SAMPLE ||
        tree->pattern_count > MOST_PATHS || tree->longest > LONGEST_PATH || trawl_tree_nests(tree))
        return true;
    dict->paths = trawl_paths_build(tree, folds_case(options), &dict->allocator);
    return dict->paths != NULL;
}

static void drop_filters(trawl_dict *dict)
{
    for (filter *one = dict->filters; one < dict->filters + dict->filter_count; one++) {
        trawl_release(&dict->allocator, one->material);
        if (dict->saved_length == 0)
            trawl_filter_free(one, &dict->allocator);
    }
    dict->filter_count = 0;
    trawl_release(&dict->allocator, dict->paths);
    dict->paths = NULL;
}

static void measure_lengths(trawl_dict *dict)
{
    trawl_dict_info *info = &dict->info;
    uint32_t shortest = dict->tree.shortest, longest = dict->tree.longest;
    if (has_texts(dict)) {
        shortest = info->patterns > 0 ? UINT32_MAX : 0;
        longest = 0;
        for (const uint32_t *start = dict->texts.starts;
             start < dict->texts.starts + info->patterns; start++) {
            shortest = start[1] - start[0] < shortest ? start[1] - start[0] : shortest;
            longest = start[1] - start[0] > longest ? start[1] - start[0] : longest;
        }
    }
    info->shortest = shortest;
    info->longest = longest;
    dict->shortest_match = dict->rules ? 1 : max_size(shortest, 1);
    dict->longest_match =
        dict->rules ? max_size(dict->tree.longest + LONGEST_LEAD, longest_encoded(dict)) : longest;
    info->reach = dict->longest_match + (dict->rules ? INDICATOR_SIGHT : TRAWL_LOOKAHEAD) +
                  (dict->except ? dict->except->info.reach : 0);
}

static trawl_engine likeliest_engine(const trawl_dict *dict)
{
    if (dict->index.shape.keys)
        return TRAWL_ENGINE_INDEX;
    if (dict->filter_count > 0)
        return (trawl_engine)dict->filters[0].shape.engine;
    return dict->table.rows > 1 ? TRAWL_ENGINE_TABLE : TRAWL_ENGINE_FALLBACK;
}

trawl_status trawl_dict_complete(trawl_dict *dict, const trawl_options *options)
{
    const prefix_tree *tree = &dict->tree;
    trawl_isa isa = options->isa == TRAWL_ISA_AUTO ? trawl_best_isa() : options->isa;
    if (!add_probes(dict, options, isa) || !add_paths(dict, options))
        return TRAWL_NO_MEMORY;
    if (dict->adapts && trawl_dict_memory(dict) + row_bytes(&dict->table) > options->memory_budget)
        drop_filters(dict);
    if (trawl_dict_memory(dict) + row_bytes(&dict->table) > options->memory_budget)
        return TRAWL_OVER_BUDGET;
    if (!trawl_table_fill(&dict->table, tree, trawl_plan_table(dict, options), &dict->allocator))
        return TRAWL_NO_MEMORY;
    if (dict->paths)
        trawl_paths_finish(dict->paths, &dict->table);

    dict->info = (trawl_dict_info){
        .patterns = dict->info.patterns,
        .states = has_texts(dict) ? 0 : tree->node_count,
        .table_rows = dict->table.rows,
        .byte_classes = dict->table.class_count,
        .engine = likeliest_engine(dict),
        .isa = isa,
        .boundary = options->boundary,
        .ignore_case = options->ignore_case,
        .raw = options->raw,
        .folds_unicode = dict->fold.word_count > 0,
        .line_end = options->line_end,
        .unconverted_names = dict->info.unconverted_names,
    };
    measure_lengths(dict);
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

/* What is there only when the tree lacks some patterns. No array takes less than an item. */
static size_t memory_beside_tree(const trawl_dict *dict)
{
    size_t further = dict->texts.count - dict->info.patterns;
    return texts_memory(&dict->texts) + index_memory(&dict->index) +
           max_size(dict->tree.pattern_count, 1) * sizeof *dict->numbers +
           (dict->rules
                ? max_size(dict->texts.count, 1) + max_size(further, 1) * sizeof *dict->entries
                : 0);
}

size_t trawl_dict_memory(const trawl_dict *dict)
{
    if (!dict)
        return 0;
    size_t bytes = sizeof *dict + dict->table.end * sizeof(uint32_t) +
                   (dict->shortcuts ? dict->tree.pattern_count * sizeof(shortcut) : 0) +
                   (dict->whole ? sizeof *dict->whole : 0) + paths_memory(dict->paths) +
                   trawl_ranges_memory(&dict->ranges);
    for (size_t i = 0; i < dict->filter_count; i++)
        bytes += dict->filters[i].material ? dict->filters[i].material->size : 0;
    if (dict->saved_length > 0)
        return bytes + dict->saved_length - dict->attachment_length;
    for (size_t i = 0; i < dict->filter_count; i++)
        bytes += filter_memory(&dict->filters[i].shape);
    return bytes + trawl_tree_memory(&dict->tree) + dict->fold.word_count * sizeof(uint32_t) +
           (has_texts(dict) ? memory_beside_tree(dict) : 0);
}

static void free_saved_parts(trawl_dict *dict, const trawl_allocator *allocator)
{
    trawl_tree_free(&dict->tree, allocator);
    trawl_release(allocator, dict->fold.words);
    trawl_texts_free(&dict->texts, allocator);
    trawl_index_free(&dict->index, allocator);
    trawl_release(allocator, dict->numbers);
    trawl_release(allocator, dict->rules);
    trawl_release(allocator, dict->entries);
}

void trawl_dict_free(trawl_dict *dict)
{
    if (!dict)
        return;
    trawl_allocator allocator = dict->allocator;
    drop_filters(dict);
    if (dict->saved_length == 0)
        free_saved_parts(dict, &allocator);
    trawl_release(&allocator, dict->table.next);
    trawl_release(&allocator, dict->shortcuts);
    trawl_ranges_free(&dict->ranges, &allocator);
    trawl_whole_free(dict->whole, &allocator);
    trawl_release(&allocator, dict);
}

const trawl_dict_info *trawl_dict_outline(const trawl_dict *dict)
{
    return &dict->info;
}

size_t trawl_dict_pattern_length(const trawl_dict *dict, uint32_t pattern)
{
    return pattern >= dict->info.patterns ? 0
           : has_texts(dict)              ? text_of(&dict->texts, pattern).length
                                          : pattern_length(&dict->tree, pattern);
}

const char *trawl_engine_name(trawl_engine engine)
{
    static const char *const names[] = {"auto",    "fallback", "table", "pair",
                                        "shuffle", "sample",   "index"};
    return (size_t)engine < sizeof names / sizeof *names ? names[engine] : NULL;
}
