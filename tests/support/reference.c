#include "support/reference.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

static void *zeroed(size_t count, size_t size)
{
    void *block = calloc(count + 1, size);
    if (!block)
        abort();
    return block;
}

bool collect_matches(void *context, const trawl_match *matches, size_t count)
{
    match_list *list = context;
    if (count == 0)
        abort();
    if (list->count + count > list->capacity) {
        list->capacity = 2 * list->capacity + count;
        trawl_match *moved = realloc(list->matches, list->capacity * sizeof *moved);
        if (!moved)
            abort();
        list->matches = moved;
    }
    memcpy(list->matches + list->count, matches, count * sizeof *matches);
    list->count += count;
    return true;
}

/* The letter that starts at `at`, or -1. */
static int letter_at(const uint8_t *text, size_t length, size_t at, size_t *size)
{
    utf8proc_int32_t letter = -1;
    utf8proc_ssize_t read = at < length ? utf8proc_iterate(text + at, length - at, &letter) : -1;
    *size = read > 0 ? (size_t)read : 1;
    return read > 0 ? letter : -1;
}

static bool all_utf8(const problem *task)
{
    for (size_t i = 0; i < task->count; i++)
        for (size_t at = 0, size; at < task->patterns[i].length; at += size)
            if (letter_at(task->patterns[i].bytes, task->patterns[i].length, at, &size) < 0)
                return false;
    return true;
}

static void recase(uint8_t *text, size_t length, bool unicode, int change(int))
{
    for (size_t at = 0, size; at < length; at += size) {
        int letter = letter_at(text, length, at, &size);
        uint8_t changed[4];
        if (letter >= 0 && (unicode || letter < 128) &&
            (size_t)utf8proc_encode_char(change(letter), changed) == size)
            memcpy(text + at, changed, size);
    }
}

static uint8_t *comparable(const problem *task, bool unicode, const void *bytes, size_t length)
{
    uint8_t *copy = zeroed(length, 1);
    if (length > 0)
        memcpy(copy, bytes, length);
    if (task->options.ignore_case) {
        recase(copy, length, unicode, utf8proc_toupper);
        recase(copy, length, unicode, utf8proc_tolower);
    }
    return copy;
}

/* The letter that ends at `at` when looking back, or starts there; -1 if there is none. */
static int neighbour(const problem *task, size_t at, bool back)
{
    size_t size;
    if (!back)
        return letter_at(task->text, task->length, at, &size);
    for (size_t wanted = 1; wanted <= 4 && wanted <= at; wanted++) {
        int letter = letter_at(task->text, at, at - wanted, &size);
        if (letter >= 0 && size == wanted)
            return letter;
    }
    return -1;
}

static bool letter_or_digit(const problem *task, int letter)
{
    if (letter < 0 || (letter > 127 && task->options.raw))
        return false;
    const char *category = utf8proc_category_string(letter);
    return strchr("LM", category[0]) || strcmp(category, "Nd") == 0 || strcmp(category, "Nl") == 0;
}

static bool side_is_clear(const problem *task, size_t at, bool back)
{
    int beside = neighbour(task, at, back);
    return beside != '_' && !letter_or_digit(task, beside);
}

static bool has_boundary(const problem *task, size_t start, size_t end)
{
    const uint8_t *text = task->text, line_end = task->options.line_end;
    if (task->options.boundary == TRAWL_BOUNDARY_NONE)
        return true;
    if (task->options.boundary != TRAWL_BOUNDARY_LINE)
        return side_is_clear(task, start, true) && side_is_clear(task, end, false);
    bool crlf = !task->options.raw && line_end == '\n' && end + 2 <= task->length &&
                memcmp(text + end, "\r\n", 2) == 0;
    return (start == 0 || text[start - 1] == line_end) &&
           (end == task->length || text[end] == line_end || crlf);
}

static int by_end(const void *first, const void *second)
{
    const trawl_match *a = first, *b = second;
    if (a->end != b->end)
        return a->end < b->end ? -1 : 1;
    if (a->start != b->start)
        return a->start < b->start ? -1 : 1;
    return a->pattern < b->pattern ? -1 : 1;
}

void sort_matches(match_list list)
{
    if (list.count > 0)
        qsort(list.matches, list.count, sizeof *list.matches, by_end);
}

static match_list occurrences(const problem *task)
{
    match_list all = {0};
    bool unicode = !task->options.raw && all_utf8(task);
    uint8_t *text = comparable(task, unicode, task->text, task->length);
    for (uint32_t number = 0; number < task->count; number++) {
        size_t length = task->patterns[number].length;
        uint8_t *pattern = comparable(task, unicode, task->patterns[number].bytes, length);
        for (size_t start = 0; start + length <= task->length; start++) {
            size_t same = 0;
            while (same < length && text[start + same] == pattern[same])
                same++;
            if (same == length && has_boundary(task, start, start + length))
                collect_matches(&all, &(trawl_match){start, start + length, number}, 1);
        }
        free(pattern);
    }
    free(text);
    sort_matches(all);
    return all;
}

match_list brute_force(const problem *task)
{
    problem allowlist = {task->allowed, task->allowed_count, task->text, task->length,
                         .options = task->options};
    match_list all = occurrences(task), covers = occurrences(&allowlist);
    size_t kept = 0;
    for (size_t i = 0; i < all.count; i++) {
        bool covered = false;
        for (size_t k = 0; k < covers.count && !covered; k++)
            covered = covers.matches[k].start <= all.matches[i].start &&
                      covers.matches[k].end >= all.matches[i].end;
        if (!covered)
            all.matches[kept++] = all.matches[i];
    }
    all.count = kept;
    free(covers.matches);
    return all;
}

static match_list select_leftmost(const problem *task, match_list all, bool longest)
{
    trawl_match *best_from = zeroed(task->length, sizeof *best_from);
    for (size_t i = 0; i < all.count; i++) {
        trawl_match match = all.matches[i], *best = &best_from[match.start];
        bool by_length = longest && match.end != best->end;
        if (best->end == 0 || (by_length ? match.end > best->end : match.pattern < best->pattern))
            *best = match;
    }
    match_list chosen = {0};
    for (size_t at = 0; at < task->length; at = best_from[at].end ? best_from[at].end : at + 1)
        if (best_from[at].end)
            collect_matches(&chosen, &best_from[at], 1);
    free(best_from);
    return chosen;
}

static size_t past_line_of(const problem *task, size_t at)
{
    while (at < task->length && task->text[at] != task->options.line_end)
        at++;
    return at + 1;
}

match_list select_matches(const problem *task, match_list all, trawl_mode mode)
{
    if (mode == TRAWL_LONGEST || mode == TRAWL_FIRST)
        return select_leftmost(task, all, mode == TRAWL_LONGEST);
    match_list chosen = {0};
    for (size_t i = 0, free_from = 0; i < all.count; i++) {
        trawl_match match = all.matches[i];
        if (match.start < free_from ||
            (mode == TRAWL_EACH_END && i > 0 && all.matches[i - 1].end == match.end))
            continue;
        collect_matches(&chosen, &match, 1);
        if (mode == TRAWL_EACH_LINE)
            free_from = past_line_of(task, match.end - 1);
    }
    return chosen;
}

void count_matches(const problem *task, match_list all, trawl_count *counts)
{
    size_t *last_line = zeroed(task->count, sizeof *last_line);
    for (size_t i = 0, line = 1, at = 0; i < all.count; i++) {
        trawl_match match = all.matches[i];
        for (; at + 1 < match.end; at++)
            line += task->text[at] == task->options.line_end;
        counts[match.pattern].matches++;
        counts[match.pattern].lines += last_line[match.pattern] != line;
        last_line[match.pattern] = line;
    }
    free(last_line);
}
