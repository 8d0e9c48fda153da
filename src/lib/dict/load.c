/* Opens a saved form in place, and checks all that a scan relies on. */
#define XXH_INLINE_ALL
#include <xxhash.h>

#include "dict/format.h"
#include "dict/upgrade.h"

static size_t header_size(uint32_t version)
{
    return version == 1 ? offsetof(saved_header, patterns) : sizeof(saved_header);
}

/* Every version has this magic, the version after it, and the checksum last. */
static trawl_status check_envelope(const uint8_t *bytes, size_t length)
{
    if (length < offsetof(saved_header, ignore_case) + sizeof(uint64_t) ||
        memcmp(bytes, TRAWL_SAVED_MAGIC, TRAWL_SAVED_MAGIC_LENGTH) != 0 ||
        XXH3_64bits(bytes, length - sizeof(uint64_t)) != load64(bytes + length - sizeof(uint64_t)))
        return TRAWL_DAMAGED;
    uint32_t version = load32(bytes + offsetof(saved_header, version));
    if (version > FORMAT_VERSION)
        return TRAWL_NEWER_FORMAT;
    return version > 0 && length >= header_size(version) + sizeof(uint64_t) ? TRAWL_OK
                                                                            : TRAWL_DAMAGED;
}

static bool read_counts_beside_tree(trawl_dict *dict, const saved_header *header)
{
    bool indicators = header->boundary == TRAWL_BOUNDARY_INDICATOR;
    dict->info.patterns = header->has_texts ? header->patterns : header->tree_patterns;
    if (!header->has_texts)
        return !indicators || header->version == 1;
    dict->info.unconverted_names = header->unconverted_names;
    dict->texts = (pattern_texts){.count = header->text_count, .size = header->text_size};
    dict->index = (pattern_index){.shape = header->index,
                                  .starts.shape = header->index_starts,
                                  .alphabet = header->index_alphabet};
    uint8_t keys = header->index.keys;
    if (header->text_count > TRAWL_MAX_PATTERNS || header->text_size > TRAWL_MAX_TOTAL_LENGTH)
        return false;
    return indicators ? header->patterns <= header->text_count &&
                            (keys == KEYS_ANYWHERE || !(keys & ~(KEYS_NAMES | KEYS_DIGESTS)))
                      : header->patterns == header->text_count &&
                            (keys == KEYS_ANYWHERE || keys == KEYS_WORDS);
}

static bool read_header(trawl_dict *dict, const saved_header *header, trawl_options *options)
{
    if (header->ignore_case > 1 || header->raw > 1 || header->boundary > TRAWL_BOUNDARY_INDICATOR ||
        header->tree_patterns > TRAWL_MAX_PATTERNS || header->longest > TRAWL_MAX_PATTERN_LENGTH ||
        header->node_count > TRAWL_MAX_TOTAL_LENGTH + 1 || header->filter_count > MOST_FILTERS ||
        header->attachment_length > dict->saved_length)
        return false;
    options->ignore_case = header->ignore_case;
    options->raw = header->raw;
    options->line_end = header->line_end;
    options->boundary = (trawl_boundary)header->boundary;
    dict->tree = (prefix_tree){.node_count = header->node_count,
                               .junction_count = header->junction_count,
                               .pattern_count = header->tree_patterns,
                               .shortest = header->shortest,
                               .longest = header->longest,
                               .alphabet = header->alphabet};
    dict->fold.word_count = header->fold_word_count;
    dict->attachment_length = (size_t)header->attachment_length;
    dict->filter_count = header->filter_count;
    for (size_t i = 0; i < dict->filter_count; i++)
        dict->filters[i].shape = header->shapes[i];
    return read_counts_beside_tree(dict, header);
}

static bool find_sections(trawl_dict *dict, const saved_header *header, const uint8_t *bytes)
{
    section sections[MOST_SECTIONS];
    size_t count = trawl_list_sections(dict, header, sections);
    size_t at = header_size(header->version), end = dict->saved_length - sizeof(uint64_t);
    for (size_t i = 0; i < count; i++) {
        uint64_t size = sections[i].size + padding_after(sections[i].size);
        if (size > end - at)
            return false;
        const void *place = bytes + at;
        memcpy(sections[i].pointer, &place, sizeof place);
        at += (size_t)size;
    }
    return at == end;
}

/* An engine has at most two filters, and they are neighbours. */
static bool filters_are_valid(const trawl_dict *dict)
{
    for (size_t i = 0; i < dict->filter_count; i++) {
        uint8_t engine = dict->filters[i].shape.engine;
        if (!trawl_filter_is_valid(&dict->filters[i]) ||
            (i >= 1 && engine < dict->filters[i - 1].shape.engine) ||
            (i >= 2 && engine == dict->filters[i - 2].shape.engine))
            return false;
    }
    return true;
}

/* Each of the tree's patterns is a text of its length, and each further spelling has an entry. */
static bool texts_are_valid(const trawl_dict *dict)
{
    const pattern_texts *texts = &dict->texts;
    if (!trawl_texts_are_valid(texts) ||
        (dict->index.shape.keys && !trawl_index_is_valid(&dict->index, texts)))
        return false;
    for (uint32_t i = 0; i < dict->tree.pattern_count; i++)
        if (dict->numbers[i] >= texts->count ||
            text_of(texts, dict->numbers[i]).length != pattern_length(&dict->tree, i))
            return false;
    for (size_t i = 0; i < texts->count - dict->info.patterns; i++)
        if (dict->entries[i] >= dict->info.patterns)
            return false;
    return true;
}

/* The table of ranges is not saved, as it is about as quick to make as it would be to check. */
static bool read_addresses(trawl_dict *dict)
{
    for (uint32_t i = 0; dict->rules && i < dict->info.patterns; i++) {
        if (rule_of(dict, i) != RULE_ADDRESS && rule_of(dict, i) != RULE_WILDCARD)
            continue;
        indicator_entry entry;
        trawl_read_entry(text_of(&dict->texts, i), &entry);
        if (entry.first <= entry.last &&
            !trawl_ranges_add(&dict->ranges, &entry, i, &dict->allocator))
            return false;
    }
    return true;
}

static bool keep_forced_engine(trawl_dict *dict, trawl_engine engine)
{
    size_t kept = 0;
    for (size_t i = 0; i < dict->filter_count; i++)
        if (dict->adapts || dict->filters[i].shape.engine == engine)
            dict->filters[kept++] = dict->filters[i];
    dict->filter_count = kept;
    return kept > 0 || dict->adapts || engine < TRAWL_ENGINE_PAIR || dict->tree.pattern_count == 0;
}

static trawl_status open_saved(trawl_dict *dict, const uint8_t *bytes, size_t length,
                               trawl_options *options)
{
    trawl_status status = check_envelope(bytes, length);
    if (status != TRAWL_OK)
        return status;
    saved_header header = {0};
    memcpy(&header, bytes, header_size(load32(bytes + offsetof(saved_header, version))));
    header.has_texts = header.has_texts && header.version > 1;
    dict->saved_length = length;
    return read_header(dict, &header, options) && find_sections(dict, &header, bytes) &&
                   trawl_tree_is_valid(&dict->tree) && trawl_fold_is_valid(&dict->fold) &&
                   filters_are_valid(dict) && (!has_texts(dict) || texts_are_valid(dict))
               ? TRAWL_OK
               : TRAWL_DAMAGED;
}

static trawl_status make_unsaved_parts(trawl_dict *dict, const trawl_options *options)
{
    if (!keep_forced_engine(dict, options->engine))
        return TRAWL_UNSUPPORTED;
    return read_addresses(dict) && trawl_dict_derive(dict, options)
               ? trawl_dict_complete(dict, options)
               : TRAWL_NO_MEMORY;
}

/* Puts a dictionary that is built afresh in the place of the one that was opened. */
static trawl_status upgrade(trawl_dict **dict, trawl_options options)
{
    trawl_dict *old = *dict;
    options.memory_budget = options.memory_budget == SIZE_MAX ? 0 : options.memory_budget;
    options.fault = NULL;
    *dict = NULL;
    trawl_status status = trawl_upgrade_indicators(&old->tree, &options, dict);
    if (status == TRAWL_OK) {
        (*dict)->attachment = old->attachment;
        (*dict)->attachment_length = old->attachment_length;
    }
    trawl_dict_free(old);
    return status;
}

trawl_status trawl_dict_load(const void *bytes, size_t length, const trawl_options *options,
                             trawl_dict **out)
{
    if (out)
        *out = NULL;
    if (!out || (!bytes && length > 0) || (uintptr_t)bytes % ALIGNMENT != 0)
        return TRAWL_INVALID_ARGUMENT;
    if (__BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__)
        return TRAWL_UNSUPPORTED;
    trawl_options settled;
    trawl_dict *dict = NULL;
    trawl_status status = trawl_dict_begin(options, &settled, &dict);
    if (status == TRAWL_OK)
        status = open_saved(dict, bytes, length, &settled);
    if (status == TRAWL_OK)
        status = settled.boundary == TRAWL_BOUNDARY_INDICATOR && !dict->rules
                     ? upgrade(&dict, settled)
                     : make_unsaved_parts(dict, &settled);
    return trawl_dict_hand_over(dict, status, out);
}

const void *trawl_dict_attachment(const trawl_dict *dict, size_t *length)
{
    *length = dict->attachment_length;
    return dict->attachment;
}
