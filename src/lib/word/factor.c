/* The longest factor common to several words.
 *
 * A factor is a prefix of a suffix. With the suffixes of all the words in sorted order, those that
 * begin with the same factor stand together, and it is common if every word has one among them. */
#include <string.h>

#include "base/bits.h"
#include "base/memory.h"
#include "word/alphabet.h"
#include "word/suffixes.h"

typedef struct {
    size_t length, words;
    /* For each suffix, by its rank: */
    int32_t *starts;
    int32_t *shared; /* letters in common with the suffix before */
    int32_t *owners; /* the word in which it starts */
    size_t *tally;   /* room for a number for each word */
} sorted_suffixes;

/* Slides the shortest window that has a suffix of every word. Its suffixes all share the least of
 * its `shared`. The queue holds the ranks that may yet be that least, so its values ascend. */
static size_t longest_length(const sorted_suffixes *suffixes, int32_t *queue)
{
    const int32_t *shared = suffixes->shared, *owners = suffixes->owners;
    size_t *in_window = memset(suffixes->tally, 0, suffixes->words * sizeof *suffixes->tally);
    size_t longest = 0, words_seen = 0, first = 0, head = 0, tail = 0;
    for (size_t last = 0; last < suffixes->length; last++) {
        words_seen += in_window[owners[last]]++ == 0;
        while (in_window[owners[first]] > 1)
            in_window[owners[first++]]--;
        while (head < tail && shared[queue[tail - 1]] >= shared[last])
            tail--;
        queue[tail++] = (int32_t)last;
        while (head < tail && (size_t)queue[head] <= first)
            head++;
        if (words_seen == suffixes->words)
            longest = max_size(longest, shared[queue[head]]);
    }
    return longest;
}

/* Goes through the groups of suffixes that share `length` letters, which is above 0. The first word
 * is first in the joined words, so the least start in a group that has every word lies in it. */
static size_t leftmost_start(const sorted_suffixes *suffixes, size_t length)
{
    size_t *last_group = memset(suffixes->tally, 0, suffixes->words * sizeof *suffixes->tally);
    size_t group = 0, words_seen = 0, least = SIZE_MAX, leftmost = SIZE_MAX;
    for (size_t rank = 0; rank < suffixes->length; rank++) {
        if ((size_t)suffixes->shared[rank] < length) {
            group++;
            words_seen = 0;
            least = SIZE_MAX;
        }
        words_seen += last_group[suffixes->owners[rank]] != group;
        last_group[suffixes->owners[rank]] = group;
        least = min_size(least, suffixes->starts[rank]);
        if (words_seen == suffixes->words)
            leftmost = min_size(leftmost, least);
    }
    return leftmost;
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
    suffixes.tally = trawl_allocate(allocator, joined->count, sizeof *suffixes.tally);
    int32_t *arrays = trawl_allocate(allocator, length, 4 * sizeof *arrays);
    bool sorted = suffixes.tally && arrays &&
                  trawl_sort_suffixes(joined->letters, length, joined->alphabet, allocator, arrays);
    if (sorted) {
        suffixes.starts = arrays;
        suffixes.shared = arrays + length;
        suffixes.owners = arrays + 2 * length;
        int32_t *scratch = arrays + 3 * length;
        describe(joined, &suffixes, scratch);
        factor->length = longest_length(&suffixes, scratch);
        factor->start = factor->length > 0 ? leftmost_start(&suffixes, factor->length) : 0;
    }
    trawl_release(allocator, suffixes.tally);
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
