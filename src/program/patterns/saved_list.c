#include "patterns/saved_list.h"

#include "system/libc.h"

enum { VERSION = 1, NUMBER_SIZE = 4, VERSION_AT = 4, FLAGS_AT = 8, COUNT_AT = 12, STARTS_AT = 16 };
enum { LABELS = 1, EMPTY = 2, TRIM = 4, COMMENTS = 8, INDICATORS = 16, ALL_FLAGS = 31 };

static const char magic[] = "TEXT";

static uint32_t number_at(const unsigned char *bytes)
{
    uint32_t number;
    memcpy(&number, bytes, sizeof number);
    return little_endian_32(number);
}

static void add_number(buffer *out, uint32_t number)
{
    uint32_t little = little_endian_32(number);
    buffer_add(out, &little, sizeof little);
}

static uint64_t string_count(size_t patterns, bool has_labels)
{
    return SETTING_COUNT + (uint64_t)patterns * (has_labels ? 2 : 1);
}

static trawl_pattern string_to_save(const list_entries *entries, const list_recipe *recipe,
                                    size_t index)
{
    if (index < SETTING_COUNT)
        return recipe->settings[index];
    index -= SETTING_COUNT;
    return index < entries->count ? entries->patterns[index]
                                  : entries->labels[index - entries->count];
}

trawl_status saved_list_format(const list_entries *entries, const list_recipe *recipe, buffer *out)
{
    size_t strings = (size_t)string_count(entries->count, entries->labels);
    buffer_add_string(out, magic);
    add_number(out, VERSION);
    add_number(out, (entries->labels ? LABELS : 0) | (entries->has_empty ? EMPTY : 0) |
                        (recipe->trim ? TRIM : 0) | (recipe->comments ? COMMENTS : 0) |
                        (recipe->indicators ? INDICATORS : 0));
    add_number(out, (uint32_t)entries->count);
    add_number(out, 0);
    uint64_t total = 0;
    for (size_t i = 0; i < strings; i++) {
        total += string_to_save(entries, recipe, i).length;
        if (total > UINT32_MAX)
            return TRAWL_TOO_LARGE;
        add_number(out, (uint32_t)total);
    }
    if (!buffer_room(out, (size_t)total))
        return TRAWL_NO_MEMORY;
    for (size_t i = 0; i < strings; i++) {
        trawl_pattern string = string_to_save(entries, recipe, i);
        buffer_add(out, string.bytes, string.length);
    }
    return out->failed ? TRAWL_NO_MEMORY : TRAWL_OK;
}

static uint32_t start_of(const saved_list *saved, size_t index)
{
    return number_at(saved->starts + NUMBER_SIZE * index);
}

static trawl_pattern saved_string(const saved_list *saved, size_t index)
{
    uint32_t start = start_of(saved, index);
    return (trawl_pattern){saved->strings + start, start_of(saved, index + 1) - start};
}

static bool starts_ascend(const saved_list *saved, size_t strings)
{
    bool ascend = start_of(saved, 0) == 0;
    for (size_t i = 0; i < strings; i++) {
        bool is_text = i >= SETTING_COUNT && i < SETTING_COUNT + saved->count;
        ascend &= (uint64_t)start_of(saved, i) + is_text <= start_of(saved, i + 1);
    }
    return ascend;
}

trawl_status saved_list_open(saved_list *saved, const void *bytes, size_t length, size_t count)
{
    const unsigned char *header = bytes;
    if (length < STARTS_AT || memcmp(header, magic, strlen(magic)) != 0)
        return TRAWL_DAMAGED;
    uint32_t version = number_at(header + VERSION_AT), flags = number_at(header + FLAGS_AT);
    if (version != VERSION)
        return version > VERSION ? TRAWL_NEWER_FORMAT : TRAWL_DAMAGED;
    uint64_t strings = string_count(count, flags & LABELS);
    uint64_t strings_at = STARTS_AT + NUMBER_SIZE * (strings + 1);
    if (flags > ALL_FLAGS || number_at(header + COUNT_AT) != count || strings_at > length)
        return TRAWL_DAMAGED;
    *saved = (saved_list){
        .starts = header + STARTS_AT,
        .strings = header + strings_at,
        .count = count,
        .has_labels = flags & LABELS,
        .has_empty = flags & EMPTY,
        .recipe = {flags & TRIM, flags & COMMENTS, .indicators = flags & INDICATORS},
    };
    if (start_of(saved, strings) != length - strings_at || !starts_ascend(saved, strings))
        return TRAWL_DAMAGED;
    for (size_t i = 0; i < SETTING_COUNT; i++)
        saved->recipe.settings[i] = saved_string(saved, i);
    return TRAWL_OK;
}

trawl_pattern saved_list_text(const saved_list *saved, size_t pattern)
{
    return saved_string(saved, SETTING_COUNT + pattern);
}

trawl_pattern saved_list_label(const saved_list *saved, size_t pattern)
{
    return saved_string(saved, SETTING_COUNT + saved->count + pattern);
}
