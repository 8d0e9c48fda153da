/* Suffix sorting by induction: SA-IS, of Nong, Zhang and Chan.
 *
 * A suffix *rises* if the next suffix is greater than it, and otherwise falls. A *valley* is a
 * rising suffix that follows a falling one. Suffixes with the same first letter form a bucket, in
 * which they are ordered as their next suffixes are. So once the valleys are in order, two passes
 * put all the rest in order. At most half of the suffixes are valleys, and they are sorted by
 * recursion. */
#include "word/suffixes.h"

#include "base/memory.h"

enum { VACANT = -1 };

typedef struct {
    const int32_t *letters;
    size_t length, alphabet;
    bool *rises;
    int32_t *sizes;   /* of each letter's bucket */
    int32_t *cursors; /* where each bucket is being filled */
    int32_t *order;
} sorter;

static bool is_valley(const sorter *sort, int32_t start)
{
    return start > 0 && sort->rises[start] && !sort->rises[start - 1];
}

static void classify(const sorter *sort)
{
    const int32_t *letters = sort->letters;
    sort->rises[sort->length - 1] = true;
    for (size_t i = sort->length - 1; i-- > 0;)
        sort->rises[i] =
            letters[i] == letters[i + 1] ? sort->rises[i + 1] : letters[i] < letters[i + 1];
    for (size_t i = 0; i < sort->length; i++)
        sort->sizes[letters[i]]++;
}

static void reset_cursors(const sorter *sort, bool to_ends)
{
    int32_t start = 0;
    for (size_t letter = 0; letter < sort->alphabet; letter++) {
        sort->cursors[letter] = to_ends ? start + sort->sizes[letter] : start;
        start += sort->sizes[letter];
    }
}

static void vacate(const sorter *sort, size_t from)
{
    for (size_t rank = from; rank < sort->length; rank++)
        sort->order[rank] = VACANT;
}

static void put_at_end(const sorter *sort, int32_t start)
{
    sort->order[--sort->cursors[sort->letters[start]]] = start;
}

/* With the valleys at the ends of their buckets, fills each bucket: with its falling suffixes from
 * the front, and then with its rising ones from the back. */
static void induce(const sorter *sort)
{
    reset_cursors(sort, false);
    for (size_t rank = 0; rank < sort->length; rank++) {
        int32_t before = sort->order[rank] - 1;
        if (before >= 0 && !sort->rises[before])
            sort->order[sort->cursors[sort->letters[before]]++] = before;
    }
    reset_cursors(sort, true);
    for (size_t rank = sort->length; rank-- > 0;) {
        int32_t before = sort->order[rank] - 1;
        if (before >= 0 && sort->rises[before])
            put_at_end(sort, before);
    }
}

/* A *hill* runs from a valley to the next. Induction from valleys in any order sorts them by their
 * hills. Leaves them so at the front of `order`, and returns their number. */
static size_t sort_hills(const sorter *sort)
{
    vacate(sort, 0);
    reset_cursors(sort, true);
    for (int32_t start = 0; (size_t)start < sort->length; start++)
        if (is_valley(sort, start))
            put_at_end(sort, start);
    induce(sort);
    size_t valleys = 0;
    for (size_t rank = 0; rank < sort->length; rank++)
        if (is_valley(sort, sort->order[rank]))
            sort->order[valleys++] = sort->order[rank];
    return valleys;
}

/* The valley that ends a hill is left for the next hill to compare. */
static bool same_hill(const sorter *sort, int32_t a, int32_t b)
{
    while (sort->letters[a++] == sort->letters[b++])
        if (is_valley(sort, a) || is_valley(sort, b))
            return is_valley(sort, a) && is_valley(sort, b);
    return false;
}

/* Spells the word anew at the back of `order`, with one letter for each hill, and returns the size
 * of that alphabet. Valleys are never neighbours, so half a valley's start is a slot of its own. */
static size_t name_hills(const sorter *sort, size_t valleys)
{
    int32_t *order = sort->order;
    int32_t name = 0;
    vacate(sort, valleys);
    for (size_t rank = 0; rank < valleys; rank++) {
        name += rank > 0 && !same_hill(sort, order[rank - 1], order[rank]);
        order[valleys + order[rank] / 2] = name;
    }
    size_t back = sort->length;
    for (size_t slot = sort->length; slot-- > valleys;)
        if (order[slot] != VACANT)
            order[--back] = order[slot];
    return (size_t)name + 1;
}

/* Turns the order of the valleys' hills into the order of their whole suffixes. */
static bool sort_valleys(const sorter *sort, size_t valleys, const trawl_allocator *allocator)
{
    size_t names = name_hills(sort, valleys);
    if (names == valleys)
        return true;
    int32_t *back = sort->order + sort->length - valleys;
    if (!trawl_sort_suffixes(back, valleys, names, allocator, sort->order))
        return false;
    /* The front now counts in hills. The back becomes the table that turns those into starts. */
    size_t found = 0;
    for (int32_t start = 0; (size_t)start < sort->length; start++)
        if (is_valley(sort, start))
            back[found++] = start;
    for (size_t rank = 0; rank < valleys; rank++)
        sort->order[rank] = back[sort->order[rank]];
    return true;
}

static bool sort_all(const sorter *sort, const trawl_allocator *allocator)
{
    classify(sort);
    size_t valleys = sort_hills(sort);
    if (!sort_valleys(sort, valleys, allocator))
        return false;
    vacate(sort, valleys);
    reset_cursors(sort, true);
    /* Greatest first, so that each moves right, onto no valley that has yet to move. */
    for (size_t rank = valleys; rank-- > 0;) {
        int32_t start = sort->order[rank];
        sort->order[rank] = VACANT;
        put_at_end(sort, start);
    }
    induce(sort);
    return true;
}

bool trawl_sort_suffixes(const int32_t *letters, size_t length, size_t alphabet,
                         const trawl_allocator *allocator, int32_t *order)
{
    if (length == 1) {
        order[0] = 0;
        return true;
    }
    sorter sort = {.letters = letters, .length = length, .alphabet = alphabet, .order = order};
    sort.rises = trawl_allocate(allocator, length, sizeof *sort.rises);
    sort.sizes = trawl_allocate_zeroed(allocator, alphabet, sizeof *sort.sizes);
    sort.cursors = trawl_allocate(allocator, alphabet, sizeof *sort.cursors);
    bool sorted = sort.rises && sort.sizes && sort.cursors && sort_all(&sort, allocator);
    trawl_release(allocator, sort.rises);
    trawl_release(allocator, sort.sizes);
    trawl_release(allocator, sort.cursors);
    return sorted;
}

/* Kasai's observation: dropping a suffix's first letter loses at most one of the letters that it
 * shares with its predecessor. So, taken in the order of the word, `common` falls by one at most.
 */
void trawl_share_prefixes(const int32_t *letters, size_t length, const int32_t *order,
                          int32_t *shared)
{
    /* Each slot holds the predecessor's start until the answer takes its place. */
    for (size_t rank = 1; rank < length; rank++)
        shared[order[rank]] = order[rank - 1];
    int32_t common = 0;
    for (size_t start = 0; start + 1 < length; start++) {
        while (letters[start + common] == letters[shared[start] + common])
            common++;
        shared[start] = common;
        common -= common > 0;
    }
    shared[length - 1] = 0;
}
