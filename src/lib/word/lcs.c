/* The longest common subsequence: of two words by their alignment, and of more by a search.
 *
 * Place a common subsequence as early as it will go in each word. What can follow it then depends
 * only on where it ends in each: its *front*. The search grows subsequences a letter at a time, and
 * keeps only the longest for each front. The *promise* of one is its length plus the fewest letters
 * left in any word. Growing never raises the promise, so the search takes the most promising first
 * (this is A*), and is done when none promises more than the longest found. */
#include <string.h>
#include <xxhash.h>

#include "base/bits.h"
#include "base/memory.h"
#include "word/alphabet.h"

/* Nodes are numbered from 1, so that zeroed memory links to none. */
enum { NO_NODE = 0, EMPTY_NODE = 1, FIRST_CAPACITY = 4 };

/* A common subsequence: its parent's, and one more letter. */
typedef struct {
    uint32_t parent, length;
    uint32_t next;    /* in the queue of those with the same promise */
    uint32_t front[]; /* in each word, the position after its last letter */
} node;

typedef struct {
    const trawl_allocator *allocator;
    joined_words joined;
    uint32_t *places;      /* every position, ordered by letter and then by position */
    uint32_t *first_place; /* for each letter, where its positions begin in `places` */
    uint32_t *common;      /* the letters that all the words hold */
    size_t common_count;
    uint8_t *nodes;
    size_t node_size, node_count, capacity;
    uint32_t *by_front; /* a hash table of 2 * capacity slots: the longest node for each front */
    uint32_t *queues;   /* the first node for each promise */
    uint32_t longest;
} lcs_search;

static node *node_at(const lcs_search *search, size_t number)
{
    return (node *)(search->nodes + number * search->node_size);
}

/* Writes the front that follows `from` when `letter` is added; false if some word has run out. */
static bool advance(const lcs_search *search, const uint32_t *from, size_t letter, uint32_t *to)
{
    size_t low = search->first_place[letter], end = search->first_place[letter + 1];
    for (size_t word = 0; word < search->joined.count; word++) {
        for (size_t high = end; low < high;) {
            size_t middle = low + (high - low) / 2;
            bool too_early = search->places[middle] < from[word];
            low = too_early ? middle + 1 : low;
            high = too_early ? high : middle;
        }
        if (low == end || search->places[low] > end_of_word(&search->joined, word))
            return false;
        to[word] = search->places[low] + 1;
    }
    return true;
}

/* The slot that holds this front, or else the vacant one where it belongs. */
static uint32_t *slot_for(const lcs_search *search, const uint32_t *front)
{
    size_t size = search->joined.count * sizeof *front, mask = 2 * search->capacity - 1;
    for (size_t slot = XXH3_64bits(front, size) & mask;; slot = (slot + 1) & mask) {
        uint32_t held = search->by_front[slot];
        if (held == NO_NODE || memcmp(node_at(search, held)->front, front, size) == 0)
            return &search->by_front[slot];
    }
}

/* Makes sure of a spare node after the last, in which the next one can be drafted. */
static bool make_room(lcs_search *search)
{
    if (search->node_count < search->capacity)
        return true;
    size_t capacity = max_size(FIRST_CAPACITY, 2 * search->capacity);
    uint8_t *nodes = trawl_reallocate(search->allocator, search->nodes, search->node_count,
                                      capacity, search->node_size);
    if (!nodes)
        return false;
    search->nodes = nodes;
    search->capacity = capacity;
    trawl_release(search->allocator, search->by_front);
    search->by_front = trawl_allocate_zeroed(search->allocator, 2 * capacity, sizeof(uint32_t));
    if (!search->by_front)
        return false;
    for (uint32_t number = EMPTY_NODE; number < search->node_count; number++)
        *slot_for(search, node_at(search, number)->front) = number;
    return true;
}

static size_t promise_of(const lcs_search *search, const node *subsequence)
{
    size_t left = SIZE_MAX;
    for (size_t word = 0; word < search->joined.count; word++)
        left = min_size(left, end_of_word(&search->joined, word) - subsequence->front[word]);
    return subsequence->length + left;
}

/* Keeps the drafted node, unless one as long has reached its front. */
static bool keep_draft(lcs_search *search)
{
    uint32_t number = (uint32_t)search->node_count;
    node *draft = node_at(search, number);
    uint32_t *slot = slot_for(search, draft->front);
    if (*slot != NO_NODE && node_at(search, *slot)->length >= draft->length)
        return true;
    *slot = number;
    uint32_t *queue = &search->queues[promise_of(search, draft)];
    draft->next = *queue;
    *queue = number;
    if (draft->length > node_at(search, search->longest)->length)
        search->longest = number;
    search->node_count++;
    return make_room(search);
}

static bool extend(lcs_search *search, uint32_t parent)
{
    for (size_t i = 0; i < search->common_count; i++) {
        const node *from = node_at(search, parent);
        node *draft = node_at(search, search->node_count);
        draft->parent = parent;
        draft->length = from->length + 1;
        if (advance(search, from->front, search->common[i], draft->front) && !keep_draft(search))
            return false;
    }
    return true;
}

static trawl_status explore(lcs_search *search)
{
    size_t steps = 0;
    size_t promise = promise_of(search, node_at(search, EMPTY_NODE));
    while (promise > node_at(search, search->longest)->length) {
        uint32_t number = search->queues[promise];
        if (number == NO_NODE) {
            promise--;
            continue;
        }
        search->queues[promise] = node_at(search, number)->next;
        if (*slot_for(search, node_at(search, number)->front) != number)
            continue; /* a longer one has since reached the same front */
        steps += search->common_count * search->joined.count;
        if (steps > TRAWL_MAX_LCS_STEPS)
            return TRAWL_TOO_LARGE;
        if (!extend(search, number))
            return TRAWL_NO_MEMORY;
    }
    return TRAWL_OK;
}

/* A counting sort of the positions by letter. */
static void index_letters(const lcs_search *search)
{
    const joined_words *joined = &search->joined;
    for (size_t i = 0; i < joined->length; i++)
        search->first_place[joined->letters[i]]++;
    for (size_t letter = 1; letter <= joined->alphabet; letter++)
        search->first_place[letter] += search->first_place[letter - 1];
    for (size_t i = joined->length; i-- > 0;)
        search->places[--search->first_place[joined->letters[i]]] = (uint32_t)i;
}

/* Queues the empty subsequence, and lists the letters that can follow it. */
static bool prepare(lcs_search *search)
{
    const trawl_allocator *allocator = search->allocator;
    const joined_words *joined = &search->joined;
    search->places = trawl_allocate(allocator, joined->length, sizeof(uint32_t));
    search->first_place = trawl_allocate_zeroed(allocator, joined->alphabet + 1, sizeof(uint32_t));
    search->common = trawl_allocate(allocator, joined->alphabet, sizeof(uint32_t));
    search->queues = trawl_allocate_zeroed(allocator, joined->starts[1], sizeof(uint32_t));
    search->node_size = sizeof(node) + joined->count * sizeof(uint32_t);
    if (!search->places || !search->first_place || !search->common || !search->queues ||
        !make_room(search))
        return false;
    index_letters(search);

    search->node_count = search->longest = EMPTY_NODE;
    node *empty = node_at(search, EMPTY_NODE), *spare = node_at(search, EMPTY_NODE + 1);
    empty->parent = NO_NODE;
    empty->length = 0;
    for (size_t word = 0; word < joined->count; word++)
        empty->front[word] = (uint32_t)joined->starts[word];
    for (size_t letter = joined->count; letter < joined->alphabet; letter++)
        if (advance(search, empty->front, letter, spare->front))
            search->common[search->common_count++] = (uint32_t)letter;
    return keep_draft(search);
}

static trawl_status lcs_of_many(const trawl_word *words, size_t count,
                                const trawl_allocator *allocator, int32_t *positions,
                                size_t *length)
{
    lcs_search search = {.allocator = allocator};
    trawl_status status = trawl_join_words(words, count, allocator, &search.joined);
    if (status != TRAWL_OK)
        return status;
    status = prepare(&search) ? explore(&search) : TRAWL_NO_MEMORY;
    if (status == TRAWL_OK) {
        const node *last = node_at(&search, search.longest);
        *length = last->length;
        for (; positions && last->length > 0; last = node_at(&search, last->parent))
            positions[last->length - 1] = (int32_t)last->front[0] - 1;
    }
    trawl_release_joined(allocator, &search.joined);
    const void *blocks[] = {search.places, search.first_place, search.common,
                            search.nodes,  search.by_front,    search.queues};
    for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++)
        trawl_release(allocator, blocks[i]);
    return status;
}

trawl_status trawl_word_lcs(const trawl_word *words, size_t count, const trawl_allocator *allocator,
                            int32_t *positions, size_t *length)
{
    if (!words || count == 0 || !length || (!positions && words[0].length > 0))
        return TRAWL_INVALID_ARGUMENT;
    if (count > 2)
        return lcs_of_many(words, count, allocator, positions, length);
    /* The letters that an alignment keeps are a longest common subsequence. */
    trawl_status status = trawl_word_align(words[0], words[count - 1], allocator, positions);
    *length = 0;
    for (size_t i = 0; status == TRAWL_OK && i < words[0].length; i++)
        if (positions[i] >= 0)
            positions[(*length)++] = (int32_t)i;
    return status;
}
