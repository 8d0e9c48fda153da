#include "patterns/saved_list.h"

#include "system/libc.h"

enum { VERSION = 2, NUMBER_SIZE = 4, VERSION_AT = 4, FLAGS_AT = 8, COUNT_AT = 12 };
enum { FIRST_HEADER_SIZE = 16, ORIGINS_AT = 16, EXCEPTIONS_AT = 20, HEADER_SIZE = 24 };
enum { LABELS = 1, EMPTY = 2, TRIM = 4, COMMENTS = 8, INDICATORS = 16, SHOWS_LABELS = 32 };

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

typedef struct {
    const list_entries *entries, *exceptions;
    const list_recipe *recipe;
    size_t label_count;
} saving;

static trawl_pattern string_to_save(const saving *job, size_t index)
{
    if (index < SETTING_COUNT)
        return job->recipe->settings[index];
    if ((index -= SETTING_COUNT) < job->entries->count)
        return job->entries->patterns[index];
    if ((index -= job->entries->count) < job->label_count)
        return job->entries->labels[index];
    if ((index -= job->label_count) < job->entries->origin_count)
        return job->entries->origins[index].name;
    return job->exceptions->patterns[index - job->entries->origin_count];
}

static void add_header(const saving *job, buffer *out)
{
    const list_entries *entries = job->entries;
    const list_recipe *recipe = job->recipe;
    buffer_add_string(out, magic);
    add_number(out, VERSION);
    add_number(out, (entries->labels ? LABELS : 0) | (entries->has_empty ? EMPTY : 0) |
                        (recipe->trim ? TRIM : 0) | (recipe->comments ? COMMENTS : 0) |
                        (recipe->indicators ? INDICATORS : 0) |
                        (recipe->shows_labels ? SHOWS_LABELS : 0));
    add_number(out, (uint32_t)entries->count);
    add_number(out, (uint32_t)entries->origin_count);
    add_number(out, (uint32_t)job->exceptions->count);
    for (size_t i = 0; i < entries->origin_count; i++)
        add_number(out, (uint32_t)entries->origins[i].end);
}

trawl_status saved_list_format(const list_entries *entries, const list_entries *exceptions,
                               const list_recipe *recipe, buffer *out)
{
    saving job = {entries, exceptions, recipe, entries->labels ? entries->count : 0};
    size_t strings = SETTING_COUNT + entries->count + job.label_count + entries->origin_count +
                     exceptions->count;
    add_header(&job, out);
    add_number(out, 0);
    uint64_t total = 0;
    for (size_t i = 0; i < strings; i++) {
        total += string_to_save(&job, i).length;
        if (total > UINT32_MAX)
            return TRAWL_TOO_LARGE;
        add_number(out, (uint32_t)total);
    }
    if (!buffer_room(out, (size_t)total))
        return TRAWL_NO_MEMORY;
    for (size_t i = 0; i < strings; i++) {
        trawl_pattern string = string_to_save(&job, i);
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

static uint64_t first_origin(const saved_list *saved)
{
    return SETTING_COUNT + (uint64_t)saved->count * (saved->has_labels ? 2 : 1);
}

static uint64_t first_exception(const saved_list *saved)
{
    return first_origin(saved) + saved->origin_count;
}

static bool starts_ascend(const saved_list *saved, size_t strings)
{
    bool ascend = start_of(saved, 0) == 0;
    size_t texts_end = SETTING_COUNT + saved->count, exceptions = (size_t)first_exception(saved);
    for (size_t i = 0; i < strings; i++) {
        bool is_pattern = (i >= SETTING_COUNT && i < texts_end) || i >= exceptions;
        ascend &= (uint64_t)start_of(saved, i) + is_pattern <= start_of(saved, i + 1);
    }
    return ascend;
}

static uint32_t origin_end(const saved_list *saved, size_t origin)
{
    return number_at(saved->origin_ends + NUMBER_SIZE * origin);
}

static bool origins_cover(const saved_list *saved)
{
    uint32_t end = 0;
    for (size_t i = 0; i < saved->origin_count; end = origin_end(saved, i++)) {
        if (origin_end(saved, i) <= end)
            return false;
    }
    return saved->origin_count == 0 || end == saved->count;
}

/* The first version lacks the origins and the exceptions, and shows whatever labels it has. */
static bool read_header(saved_list *saved, const unsigned char *header, size_t length)
{
    bool first = saved->version == 1;
    uint32_t flags = number_at(header + FLAGS_AT);
    if (flags >= (first ? SHOWS_LABELS : 2 * SHOWS_LABELS) || (!first && length < HEADER_SIZE))
        return false;
    saved->origin_ends = header + (first ? FIRST_HEADER_SIZE : HEADER_SIZE);
    saved->has_labels = flags & LABELS;
    saved->origin_count = first ? 0 : number_at(header + ORIGINS_AT);
    saved->exception_count = first ? 0 : number_at(header + EXCEPTIONS_AT);
    saved->has_empty = flags & EMPTY;
    saved->recipe = (list_recipe){flags & TRIM, flags & COMMENTS, flags & INDICATORS,
                                  .shows_labels = flags & (first ? LABELS : SHOWS_LABELS)};
    return number_at(header + COUNT_AT) == saved->count;
}

trawl_status saved_list_open(saved_list *saved, const void *bytes, size_t length, size_t count)
{
    const unsigned char *header = bytes;
    if (length < FIRST_HEADER_SIZE || memcmp(header, magic, strlen(magic)) != 0)
        return TRAWL_DAMAGED;
    *saved = (saved_list){.version = number_at(header + VERSION_AT), .count = count};
    if (saved->version > VERSION)
        return TRAWL_NEWER_FORMAT;
    if (saved->version == 0 || !read_header(saved, header, length))
        return TRAWL_DAMAGED;
    uint64_t strings = first_exception(saved) + saved->exception_count;
    uint64_t strings_at =
        (uint64_t)(saved->origin_ends - header) + NUMBER_SIZE * (saved->origin_count + strings + 1);
    if (strings_at > length)
        return TRAWL_DAMAGED;
    saved->starts = saved->origin_ends + NUMBER_SIZE * saved->origin_count;
    saved->strings = header + strings_at;
    if (start_of(saved, strings) != length - strings_at || !starts_ascend(saved, strings) ||
        !origins_cover(saved))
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
    return saved->has_labels ? saved_string(saved, SETTING_COUNT + saved->count + pattern)
                             : (trawl_pattern){"", 0};
}

trawl_pattern saved_list_exception(const saved_list *saved, size_t exception)
{
    return saved_string(saved, (size_t)first_exception(saved) + exception);
}

trawl_pattern saved_list_origin(const saved_list *saved, size_t pattern)
{
    size_t origin = 0;
    for (size_t left = saved->origin_count; left > 1; left -= left / 2)
        origin += origin_end(saved, origin + left / 2 - 1) <= pattern ? left / 2 : 0;
    return saved_string(saved, (size_t)first_origin(saved) + origin);
}
