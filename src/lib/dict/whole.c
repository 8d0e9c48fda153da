#include "dict/whole.h"

#include <stdatomic.h>

#include "dict/dict.h"
#include "dict/grow.h"

/* NULL for want of memory. */
static trawl_pattern *list_patterns(const trawl_dict *dict)
{
    trawl_pattern *patterns =
        trawl_allocate(&dict->allocator, dict->info.patterns, sizeof *patterns);
    for (uint32_t i = 0; patterns && i < dict->info.patterns; i++)
        patterns[i] = text_of(&dict->texts, i);
    return patterns;
}

/* 0 for want of memory. */
static size_t count_states(const trawl_dict *dict, const trawl_pattern *patterns)
{
    const trawl_allocator *allocator = &dict->allocator;
    size_t count = dict->info.patterns, states = 0;
    trawl_pattern *folded = NULL;
    output *outputs = trawl_allocate(allocator, count, sizeof *outputs);
    bare_tree bare = {0};
    if (outputs &&
        (!dict->info.ignore_case ||
         (patterns = folded = trawl_fold_patterns(&dict->fold, patterns, count, allocator))) &&
        trawl_grow_tree(&bare, outputs, patterns, count, allocator))
        states = bare.labels.count;
    trawl_release(allocator, bare.labels.items);
    trawl_release(allocator, bare.landmarks.items);
    trawl_release(allocator, outputs);
    trawl_release(allocator, folded);
    return states;
}

const trawl_dict_info *trawl_dict_describe(const trawl_dict *dict)
{
    trawl_dict_info *known = dict->whole ? dict->whole->info : NULL;
    if (known || !dict->whole)
        return known ? known : &dict->info;
    trawl_pattern *patterns = list_patterns(dict);
    size_t states = patterns ? count_states(dict, patterns) : 0;
    trawl_release(&dict->allocator, patterns);
    trawl_dict_info *made = states ? trawl_allocate(&dict->allocator, 1, sizeof *made) : NULL;
    if (!made)
        return &dict->info;
    *made = dict->info;
    made->states = states;
    if (atomic_compare_exchange_strong(&dict->whole->info, &known, made))
        return made;
    trawl_release(&dict->allocator, made);
    return known;
}

/* A dictionary whose tree has all the patterns, or NULL for want of memory. */
static const trawl_dict *whole_of(const trawl_dict *dict)
{
    trawl_dict *known = dict->whole ? dict->whole->dict : NULL, *made = NULL;
    if (known || !dict->whole)
        return known ? known : dict;
    trawl_options options = TRAWL_OPTIONS_INIT;
    options.ignore_case = dict->info.ignore_case;
    options.raw = dict->info.raw;
    options.engine = TRAWL_ENGINE_FALLBACK;
    options.allocator = dict->allocator.allocate ? &dict->allocator : NULL;
    trawl_pattern *patterns = list_patterns(dict);
    if (patterns)
        trawl_dict_build(patterns, dict->info.patterns, &options, &made);
    trawl_release(&dict->allocator, patterns);
    if (atomic_compare_exchange_strong(&dict->whole->dict, &known, made))
        return made;
    trawl_dict_free(made);
    return known;
}

void trawl_whole_free(whole_automaton *whole, const trawl_allocator *allocator)
{
    if (!whole)
        return;
    trawl_dict_free(whole->dict);
    trawl_release(allocator, whole->info);
    trawl_release(allocator, whole);
}

uint32_t trawl_dict_child(const trawl_dict *dict, uint32_t state, unsigned char byte)
{
    return (dict = whole_of(dict)) && state < dict->tree.node_count
               ? child_of(&dict->tree, state, dict->table.label_of[byte])
               : TRAWL_NONE;
}

uint32_t trawl_dict_fallback(const trawl_dict *dict, uint32_t state)
{
    return (dict = whole_of(dict)) && state != ROOT && state < dict->tree.node_count
               ? dict->tree.fallbacks[state]
               : TRAWL_NONE;
}

uint32_t trawl_dict_output(const trawl_dict *dict, uint32_t state)
{
    return (dict = whole_of(dict)) && state < dict->tree.node_count
               ? output_of_node(&dict->tree, state)
               : TRAWL_NONE;
}

uint32_t trawl_dict_next_output(const trawl_dict *dict, uint32_t pattern)
{
    return (dict = whole_of(dict)) && pattern < dict->tree.pattern_count
               ? dict->tree.outputs[pattern].next
               : TRAWL_NONE;
}
