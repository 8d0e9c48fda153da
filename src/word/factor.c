/* The longest factor common to several words.
 *
 * A factor is a prefix of a suffix. With the suffixes of all the words in sorted order, those that
 * begin with the same factor stand together, and it is common if every word has one among them. */
#include <string.h>

#include "base/bits.h"
#include "base/memory.h"
#include "word/alphabet.h"
#include "word/suffixes.h"

/* The arrays go by rank, but for `last_seen`. */
typedef struct {
    size_t length, words;
    int32_t *starts;
    int32_t *shared;   /* letters in common with the suffix before */
    int32_t *owners;   /* the word in which the suffix starts */
    size_t *last_seen; /* for each word, the last group that had a suffix of it */
} sorted_suffixes;

/* The leftmost start of a common factor of `length` letters, which is above 0; or TRAWL_NOWHERE.
 * The first word is first in the joined words, so the least start in a group that has it lies in
 * it. */
static size_t find_common(const sorted_suffixes *suffixes, size_t length)
{
    memset(suffixes->last_seen, 0, suffixes->words * sizeof *suffixes->last_seen);
    size_t found = TRAWL_NOWHERE;
    size_t group = 0, words_seen = 0, leftmost = TRAWL_NOWHERE;
    for (size_t rank = 0; rank < suffixes->length; rank++) {
        if ((size_t)suffixes->shared[rank] < length) {
            group++;
            words_seen = 0;
            leftmost = TRAWL_NOWHERE;
        }
        size_t *last_seen = &suffixes->last_seen[suffixes->owners[rank]];
        words_seen += *last_seen != group;
        *last_seen = group;
        leftmost = min_size(leftmost, suffixes->starts[rank]);
        if (words_seen == suffixes->words)
            found = min_size(found, leftmost);
    }
    return found;
}

/* The prefixes of a common factor are common too. So the length can be doubled until it is too
 * long, and the gap then halved. */
static trawl_factor find_longest(const sorted_suffixes *suffixes)
{
    trawl_factor best = {0, 0};
    size_t too_long = SIZE_MAX;
    while (best.length + 1 < too_long) {
        size_t length = min_size(2 * best.length + 1, best.length + (too_long - best.length) / 2);
        size_t start = find_common(suffixes, length);
        if (start == TRAWL_NOWHERE)
            too_long = length;
        else
            best = (trawl_factor){start, length};
    }
    return best;
}

/* Fills `shared` and `owners`. Each is worked out by position, in `scratch`, and gathered by rank.
 */
static void describe(const joined_words *joined, const sorted_suffixes *suffixes, int32_t *scratch)
{
    trawl_share_prefixes(joined->letters, joined->length, suffixes->starts, scratch);
    for (size_t rank = 0; rank < joined->length; rank++)
        suffixes->shared[rank] = scratch[suffixes->starts[rank]];
    for (size_t word = 0; word < joined->count; word++)
        for (size_t i = joined->starts[word]; i <= end_of_word(joined, word); i++)
            scratch[i] = (int32_t)word;
    for (size_t rank = 0; rank < joined->length; rank++)
        suffixes->owners[rank] = scratch[suffixes->starts[rank]];
}

static trawl_status search(const joined_words *joined, const trawl_allocator *allocator,
                           trawl_factor *factor)
{
    size_t length = joined->length;
    sorted_suffixes suffixes = {.length = length, .words = joined->count};
    suffixes.last_seen = trawl_allocate(allocator, joined->count, sizeof *suffixes.last_seen);
    int32_t *arrays = trawl_allocate(allocator, length, 4 * sizeof *arrays);
    bool sorted = suffixes.last_seen && arrays &&
                  trawl_sort_suffixes(joined->letters, length, joined->alphabet, allocator, arrays);
    if (sorted) {
        suffixes.starts = arrays;
        suffixes.shared = arrays + length;
        suffixes.owners = arrays + 2 * length;
        describe(joined, &suffixes, arrays + 3 * length);
        *factor = find_longest(&suffixes);
    }
    trawl_release(allocator, suffixes.last_seen);
    trawl_release(allocator, arrays);
    return sorted ? TRAWL_OK : TRAWL_NO_MEMORY;
}

trawl_status trawl_word_common_factor(const trawl_word *words, size_t count,
                                      const trawl_allocator *allocator, trawl_factor *factor)
{
    if (!factor)
        return TRAWL_INVALID_ARGUMENT;
    joined_words joined;
    trawl_status status = trawl_join_words(words, count, allocator, &joined);
    if (status != TRAWL_OK)
        return status;
    if (count == 1)
        *factor = (trawl_factor){0, words[0].length};
    else
        status = search(&joined, allocator, factor);
    trawl_release_joined(allocator, &joined);
    return status;
}
