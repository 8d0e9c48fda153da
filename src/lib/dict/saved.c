/* The saved form, as docs/format.md describes it: a header, the arrays just as a scan uses them,
 * and a checksum. The table is not saved. It is quick to make, and would be slow to check. */
#include <trawl/saved.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "dict/dict.h"

enum { FORMAT_VERSION = 1, ALIGNMENT = 8, MOST_SECTIONS = 8 + 3 * MOST_FILTERS };

typedef struct {
    uint8_t magic[TRAWL_SAVED_MAGIC_LENGTH];
    uint32_t version;
    uint8_t ignore_case, raw, line_end, boundary;
    uint64_t attachment_length;
    uint32_t pattern_count, node_count, junction_count, shortest, longest;
    uint32_t fold_word_count, filter_count, unused;
    uint8_t alphabet[32];
    filter_shape shapes[MOST_FILTERS];
} saved_header;

_Static_assert(sizeof(filter_shape) == 28 && sizeof(saved_header) == 200, "the format is fixed");

/* An array of the dictionary. `pointer` is the address of the field that points to it. */
typedef struct {
    void *pointer;
    uint64_t size;
} section;

/* The one list of the arrays, in the order of the file, from the counts in the dictionary. */
static size_t list_sections(trawl_dict *dict, section *sections)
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
    *end++ = (section){&dict->attachment, dict->attachment_length};
    return (size_t)(end - sections);
}

static size_t padding_after(uint64_t size)
{
    return (size_t)(-size % ALIGNMENT);
}

static saved_header header_of(const trawl_dict *dict)
{
    const prefix_tree *tree = &dict->tree;
    saved_header header = {.version = FORMAT_VERSION,
                           .ignore_case = dict->info.ignore_case,
                           .raw = dict->info.raw,
                           .line_end = dict->info.line_end,
                           .boundary = (uint8_t)dict->info.boundary,
                           .attachment_length = dict->attachment_length,
                           .pattern_count = tree->pattern_count,
                           .node_count = tree->node_count,
                           .junction_count = tree->junction_count,
                           .shortest = tree->shortest,
                           .longest = tree->longest,
                           .fold_word_count = dict->fold.word_count,
                           .filter_count = (uint32_t)dict->filter_count};
    memcpy(header.magic, TRAWL_SAVED_MAGIC, sizeof header.magic);
    memcpy(header.alphabet, tree->alphabet, sizeof header.alphabet);
    for (size_t i = 0; i < dict->filter_count; i++)
        header.shapes[i] = dict->filters[i].shape;
    return header;
}

typedef struct {
    XXH3_state_t checksum;
    trawl_write_fn *write;
    void *context;
} writer;

static bool put(writer *out, const void *bytes, size_t size)
{
    if (size == 0)
        return true;
    (void)XXH3_64bits_update(&out->checksum, bytes, size);
    return out->write(out->context, bytes, size);
}

trawl_status trawl_dict_save(const trawl_dict *dict, const void *attachment,
                             size_t attachment_length, trawl_write_fn *write, void *context)
{
    if (!dict || !write || (!attachment && attachment_length > 0))
        return TRAWL_INVALID_ARGUMENT;
    if (__BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__)
        return TRAWL_UNSUPPORTED;
    trawl_dict attached = *dict;
    attached.attachment = attachment;
    attached.attachment_length = attachment_length;
    saved_header header = header_of(&attached);
    section sections[MOST_SECTIONS];
    size_t count = list_sections(&attached, sections);

    writer out = {.write = write, .context = context};
    (void)XXH3_64bits_reset(&out.checksum);
    bool written = put(&out, &header, sizeof header);
    for (size_t i = 0; written && i < count; i++) {
        static const uint8_t zeros[ALIGNMENT];
        const void *bytes;
        memcpy(&bytes, sections[i].pointer, sizeof bytes);
        written = put(&out, bytes, (size_t)sections[i].size) &&
                  put(&out, zeros, padding_after(sections[i].size));
    }
    uint64_t checksum = XXH3_64bits_digest(&out.checksum);
    return written && write(context, &checksum, sizeof checksum) ? TRAWL_OK : TRAWL_STOPPED;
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
    return version == FORMAT_VERSION && length >= sizeof(saved_header) + sizeof(uint64_t)
               ? TRAWL_OK
               : TRAWL_DAMAGED;
}

static bool read_header(trawl_dict *dict, const saved_header *header, trawl_options *options)
{
    if (header->ignore_case > 1 || header->raw > 1 || header->boundary > TRAWL_BOUNDARY_INDICATOR ||
        header->pattern_count > TRAWL_MAX_PATTERNS || header->longest > TRAWL_MAX_PATTERN_LENGTH ||
        header->node_count > TRAWL_MAX_TOTAL_LENGTH + 1 || header->filter_count > MOST_FILTERS ||
        header->attachment_length > dict->saved_length)
        return false;
    options->ignore_case = header->ignore_case;
    options->raw = header->raw;
    options->line_end = header->line_end;
    options->boundary = (trawl_boundary)header->boundary;
    dict->tree = (prefix_tree){.node_count = header->node_count,
                               .junction_count = header->junction_count,
                               .pattern_count = header->pattern_count,
                               .shortest = header->shortest,
                               .longest = header->longest};
    memcpy(dict->tree.alphabet, header->alphabet, sizeof header->alphabet);
    dict->fold.word_count = header->fold_word_count;
    dict->attachment_length = (size_t)header->attachment_length;
    dict->filter_count = header->filter_count;
    for (size_t i = 0; i < dict->filter_count; i++)
        dict->filters[i].shape = header->shapes[i];
    return true;
}

static bool find_sections(trawl_dict *dict, const uint8_t *bytes)
{
    section sections[MOST_SECTIONS];
    size_t count = list_sections(dict, sections);
    size_t at = sizeof(saved_header), end = dict->saved_length - sizeof(uint64_t);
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

static bool keep_forced_engine(trawl_dict *dict, trawl_engine engine)
{
    size_t kept = 0;
    for (size_t i = 0; i < dict->filter_count; i++)
        if (dict->adapts || dict->filters[i].shape.engine == engine)
            dict->filters[kept++] = dict->filters[i];
    dict->filter_count = kept;
    return kept > 0 || engine < TRAWL_ENGINE_PAIR || dict->tree.pattern_count == 0;
}

static trawl_status open_saved(trawl_dict *dict, const uint8_t *bytes, size_t length,
                               trawl_options *options)
{
    trawl_status status = check_envelope(bytes, length);
    if (status != TRAWL_OK)
        return status;
    saved_header header;
    memcpy(&header, bytes, sizeof header);
    dict->saved_length = length;
    if (!read_header(dict, &header, options) || !find_sections(dict, bytes) ||
        !trawl_tree_is_valid(&dict->tree) || !trawl_fold_is_valid(&dict->fold) ||
        !filters_are_valid(dict))
        return TRAWL_DAMAGED;
    if (!keep_forced_engine(dict, options->engine))
        return TRAWL_UNSUPPORTED;
    trawl_table_classify(&dict->table, &dict->tree, options->ignore_case);
    if (!trawl_shortcuts_build(&dict->shortcuts, &dict->tree, &dict->allocator))
        return TRAWL_NO_MEMORY;
    return trawl_dict_complete(dict, options);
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
    return trawl_dict_hand_over(dict, status, out);
}

const void *trawl_dict_attachment(const trawl_dict *dict, size_t *length)
{
    *length = dict->attachment_length;
    return dict->attachment;
}
