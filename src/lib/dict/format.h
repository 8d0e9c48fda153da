/* The saved form, as docs/format.md describes it: a header, the arrays just as a scan uses them,
 * and a checksum. The table is not saved. It is quick to make, and would be slow to check. */
#ifndef TRAWL_DICT_FORMAT_H
#define TRAWL_DICT_FORMAT_H

#include <trawl/saved.h>

#include "dict/dict.h"

enum { FORMAT_VERSION = 2, ALIGNMENT = 8, MOST_SECTIONS = 16 + 3 * MOST_FILTERS };

typedef struct {
    uint8_t magic[TRAWL_SAVED_MAGIC_LENGTH];
    uint32_t version;
    uint8_t ignore_case, raw, line_end, boundary;
    uint64_t attachment_length;
    uint32_t tree_patterns, node_count, junction_count, shortest, longest;
    uint32_t fold_word_count, filter_count;
    uint32_t has_texts;
    byte_set alphabet;
    filter_shape shapes[MOST_FILTERS];

    /* The header of version 1 ends here. With no texts, the rest is zeros. */
    uint32_t patterns, text_count, text_size, unconverted_names;
    index_shape index;
    filter_shape index_starts;
    byte_set index_alphabet;
} saved_header;

_Static_assert(sizeof(filter_shape) == 28 && offsetof(saved_header, patterns) == 200 &&
                   sizeof(saved_header) == 288,
               "the format is fixed");

/* An array of the dictionary. `pointer` is the address of the field that points to it. */
typedef struct {
    void *pointer;
    uint64_t size;
} section;

/* The one list of the arrays, in the order of the file, from the counts in the dictionary. */
size_t trawl_list_sections(trawl_dict *dict, const saved_header *header, section *sections);

static inline size_t padding_after(uint64_t size)
{
    return (size_t)(-size % ALIGNMENT);
}

#endif
