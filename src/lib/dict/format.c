#include "dict/format.h"

static section *list_beside_tree(trawl_dict *dict, const saved_header *header, section *end)
{
    const uint64_t number = sizeof(uint32_t), texts = header->text_count;
    pattern_index *index = &dict->index;
    *end++ = (section){&dict->texts.bytes, (uint64_t)header->text_size + TEXTS_PADDING};
    *end++ = (section){&dict->texts.starts, (texts + 1) * number};
    *end++ = (section){&dict->numbers, header->tree_patterns * number};
    if (header->boundary == TRAWL_BOUNDARY_INDICATOR) {
        *end++ = (section){&dict->rules, texts};
        *end++ = (section){&dict->entries, (texts - header->patterns) * number};
    }
    if (header->index.keys) {
        *end++ = (section){&index->words, (uint64_t)header->index.word_count * sizeof(uint64_t)};
        *end++ =
            (section){&index->slots, ((uint64_t)header->index.slot_count + LONGEST_RUN) * number};
        *end++ = (section){&index->starts.table, header->index_starts.table_size};
        *end++ = (section){&index->starts.key_lengths, header->index_starts.key_lengths_size};
    }
    return end;
}

size_t trawl_list_sections(trawl_dict *dict, const saved_header *header, section *sections)
{
    prefix_tree *tree = &dict->tree;
    uint64_t nodes = tree->node_count, junctions = tree->junction_count;
    section *end = sections;
    *end++ = (section){&tree->labels, nodes + LABEL_PADDING};
    *end++ = (section){&tree->fallbacks, nodes * sizeof(uint32_t)};
    *end++ = (section){&tree->groups, (uint64_t)group_count(tree) * sizeof(node_group)};
    *end++ = (section){&tree->junctions, (junctions + 1) * sizeof(junction)};
    *end++ = (section){&tree->outputs, (uint64_t)tree->pattern_count * sizeof(output)};
    *end++ = (section){&dict->fold.words, (uint64_t)dict->fold.word_count * sizeof(uint32_t)};
    for (filter *one = dict->filters; one < dict->filters + dict->filter_count; one++) {
        *end++ = (section){&one->table, one->shape.table_size};
        *end++ = (section){&one->key_lengths, one->shape.key_lengths_size};
        *end++ = (section){&one->reaches, one->shape.reaches_size};
    }
    if (header->has_texts)
        end = list_beside_tree(dict, header, end);
    *end++ = (section){&dict->attachment, dict->attachment_length};
    return (size_t)(end - sections);
}
