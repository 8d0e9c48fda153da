#include "dict/texts.h"

#include <string.h>
#include <trawl/dict.h>

trawl_status trawl_texts_copy(pattern_texts *texts, const trawl_pattern *patterns, size_t count,
                              size_t total, const spelling_list *further,
                              const trawl_allocator *allocator)
{
    size_t size = total + further->bytes.count, all = count + further->lengths.count;
    if (size > TRAWL_MAX_TOTAL_LENGTH || all > TRAWL_MAX_PATTERNS)
        return TRAWL_TOO_LARGE;
    uint8_t *bytes = trawl_allocate(allocator, size + TEXTS_PADDING, 1);
    uint32_t *starts = trawl_allocate(allocator, all + 1, sizeof *starts), at = 0;
    *texts = (pattern_texts){bytes, starts, (uint32_t)all, (uint32_t)size};
    if (!bytes || !starts)
        return TRAWL_NO_MEMORY;

    for (size_t i = 0; i < count; at += (uint32_t)patterns[i++].length)
        memcpy(bytes + (starts[i] = at), patterns[i].bytes, patterns[i].length);
    if (size > total)
        memcpy(bytes + total, further->bytes.items, size - total);
    for (size_t i = count; i < all; at += ((const uint32_t *)further->lengths.items)[i++ - count])
        starts[i] = at;
    starts[all] = at;
    memset(bytes + size, 0, TEXTS_PADDING);
    return TRAWL_OK;
}

void trawl_texts_free(pattern_texts *texts, const trawl_allocator *allocator)
{
    trawl_release(allocator, texts->bytes);
    trawl_release(allocator, texts->starts);
}

bool trawl_texts_are_valid(const pattern_texts *texts)
{
    const uint32_t *starts = texts->starts;
    uint32_t faults = starts[0] != 0 || starts[texts->count] != texts->size;
    for (size_t i = 0; i < texts->count; i++)
        faults |=
            (starts[i] >= starts[i + 1]) | (starts[i + 1] - starts[i] > TRAWL_MAX_PATTERN_LENGTH);
    return !faults;
}
