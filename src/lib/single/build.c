/* Prepares a pattern: each method's table comes from the word functions. */
#include <string.h>

#include "base/bits.h"
#include "base/memory.h"
#include "single/single.h"

enum {
    BYTE_VALUES = 256,
    /* 64 MiB: complete for any pattern of 65,000 bytes, and for millions of bases. */
    MAX_TRANSITIONS = 1 << 24
};

const char *trawl_method_name(trawl_method method)
{
    static const char *const names[] = {
        [TRAWL_METHOD_NAIVE] = "naive",
        [TRAWL_METHOD_MP] = "mp",
        [TRAWL_METHOD_KMP] = "kmp",
        [TRAWL_METHOD_DUEL] = "duel",
        [TRAWL_METHOD_AUTOMATON] = "automaton",
    };
    return (size_t)method < sizeof names / sizeof *names ? names[method] : NULL;
}

static void *new_table(trawl_single *single, size_t count, size_t size)
{
    single->memory += count * size;
    return trawl_allocate_zeroed(&single->allocator, count, size);
}

/* Removes the fallbacks. On any byte but the pattern's next, a state goes wherever its fallback
 * would, and that row is already made. With no fallback it goes to state 0. */
static trawl_status complete_automaton(trawl_single *single)
{
    size_t length = single->length;
    single->column_of = new_table(single, BYTE_VALUES, sizeof *single->column_of);
    if (!single->column_of)
        return TRAWL_NO_MEMORY;
    size_t columns = 1;
    for (size_t i = 0; i < length; i++)
        if (single->column_of[single->pattern[i]] == 0)
            single->column_of[single->pattern[i]] = (uint16_t)columns++;

    single->columns = columns;
    single->rows = min_size(length + 1, MAX_TRANSITIONS / columns);
    single->transitions = new_table(single, single->rows * columns, sizeof(int32_t));
    if (!single->transitions)
        return TRAWL_NO_MEMORY;
    for (size_t state = 0; state < single->rows; state++) {
        int32_t *row = single->transitions + state * columns;
        int32_t fallback = single->fallbacks[state];
        if (fallback >= 0)
            memcpy(row, single->transitions + fallback * columns, columns * sizeof *row);
        if (state < length)
            row[single->column_of[single->pattern[state]]] = (int32_t)state + 1;
    }
    return TRAWL_OK;
}

static trawl_status make_tables(trawl_single *single)
{
    if (single->method == TRAWL_METHOD_NAIVE)
        return TRAWL_OK;
    trawl_word word = {single->pattern, single->length, false};
    int32_t *table = new_table(single, word.length + 1, sizeof *table);
    if (!table)
        return TRAWL_NO_MEMORY;
    if (single->method == TRAWL_METHOD_DUEL) {
        single->witnesses = table;
        return trawl_word_witnesses(word, table);
    }
    single->fallbacks = table;
    if (single->method == TRAWL_METHOD_MP)
        return trawl_word_border_table(word, table, NULL);
    trawl_status status = trawl_word_strict_table(word, table);
    if (status == TRAWL_OK && single->method == TRAWL_METHOD_AUTOMATON)
        status = complete_automaton(single);
    return status;
}

trawl_status trawl_single_build(trawl_pattern pattern, trawl_method method,
                                const trawl_allocator *allocator, trawl_single **out)
{
    if (!out)
        return TRAWL_INVALID_ARGUMENT;
    *out = NULL;
    if (pattern.length == 0)
        return TRAWL_EMPTY_PATTERN;
    if (!pattern.bytes || !trawl_method_name(method))
        return TRAWL_INVALID_ARGUMENT;
    if (pattern.length > TRAWL_MAX_WORD_LENGTH)
        return TRAWL_TOO_LARGE;

    size_t size = sizeof(trawl_single) + pattern.length;
    trawl_single *single = trawl_allocate(allocator, 1, size);
    if (!single)
        return TRAWL_NO_MEMORY;
    *single = (trawl_single){.allocator = trawl_keep_allocator(allocator),
                             .method = method,
                             .length = (int32_t)pattern.length,
                             .memory = size};
    memcpy(single->pattern, pattern.bytes, pattern.length);
    trawl_status status = make_tables(single);
    if (status == TRAWL_OK)
        *out = single;
    else
        trawl_single_free(single);
    return status;
}

size_t trawl_single_memory(const trawl_single *single)
{
    return single ? single->memory : 0;
}

size_t trawl_single_fallback(const trawl_single *single, size_t state)
{
    if (!single || !single->fallbacks || state > (size_t)single->length)
        return TRAWL_NOWHERE;
    return single->fallbacks[state] < 0 ? TRAWL_NOWHERE : (size_t)single->fallbacks[state];
}

void trawl_single_free(trawl_single *single)
{
    if (!single)
        return;
    trawl_allocator allocator = single->allocator;
    trawl_release(&allocator, single->fallbacks);
    trawl_release(&allocator, single->witnesses);
    trawl_release(&allocator, single->column_of);
    trawl_release(&allocator, single->transitions);
    trawl_release(&allocator, single);
}
