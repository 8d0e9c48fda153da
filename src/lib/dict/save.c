#define XXH_INLINE_ALL
#include <xxhash.h>

#include "dict/format.h"

static saved_header header_of(const trawl_dict *dict)
{
    const prefix_tree *tree = &dict->tree;
    saved_header header = {.version = FORMAT_VERSION,
                           .ignore_case = dict->info.ignore_case,
                           .raw = dict->info.raw,
                           .line_end = dict->info.line_end,
                           .boundary = (uint8_t)dict->info.boundary,
                           .attachment_length = dict->attachment_length,
                           .tree_patterns = tree->pattern_count,
                           .node_count = tree->node_count,
                           .junction_count = tree->junction_count,
                           .shortest = tree->shortest,
                           .longest = tree->longest,
                           .fold_word_count = dict->fold.word_count,
                           .filter_count = (uint32_t)dict->filter_count,
                           .alphabet = tree->alphabet};
    memcpy(header.magic, TRAWL_SAVED_MAGIC, sizeof header.magic);
    for (size_t i = 0; i < dict->filter_count; i++)
        header.shapes[i] = dict->filters[i].shape;
    if (!(header.has_texts = has_texts(dict)))
        return header;
    header.patterns = (uint32_t)dict->info.patterns;
    header.text_count = dict->texts.count;
    header.text_size = dict->texts.size;
    header.unconverted_names = (uint32_t)dict->info.unconverted_names;
    header.index = dict->index.shape;
    header.index_starts = dict->index.starts.shape;
    header.index_alphabet = dict->index.alphabet;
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
    size_t count = trawl_list_sections(&attached, &header, sections);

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
