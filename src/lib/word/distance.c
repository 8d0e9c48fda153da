/* The distance between two words, 64 cells of the table at a time, and their alignment.
 *
 * Let L(i, j) be the length of a longest common subsequence of the first i letters of u and the
 * first j of v. The distance is n + m - 2 L(n, m). For a fixed j, L rises by 0 or 1 with each i, so
 * a column of the table is a string of bits: 1 where it is flat, and 0 where it rises.
 *
 * The next letter of v moves each rise down to the lowest place, in the flat run below it, where u
 * has that letter; the topmost run has no rise above it, and so gains one. An addition does this
 * for all runs at once, as its carry travels from that lowest place up to the rise. */
#include <string.h>

#include "base/bits.h"
#include "base/memory.h"
#include "word/alphabet.h"

/* The table is worked out in stripes, each for this many letters of u and all of v. Masks are then
 * needed for one stripe only, and memory stays linear however large the alphabet. Four limbs are
 * enough independent work to fill the processor, and still fit its registers. */
enum { LIMB_BITS = 64, STRIPE_LIMBS = 4, STRIPE_BITS = LIMB_BITS * STRIPE_LIMBS };

typedef struct {
    uint64_t limbs[STRIPE_LIMBS];
} stripe;

/* A factor of the joined words, to be read forwards (step 1) or backwards (step -1). */
typedef struct {
    const int32_t *first;
    ptrdiff_t step;
    size_t length;
} reading;

/* The letters [start, end) of the joined words. */
typedef struct {
    size_t start, end;
} range;

typedef struct {
    joined_words joined;
    stripe *masks;    /* for each letter, where the stripe of u has it; all 0 between stripes */
    uint8_t *carries; /* for each letter of v, the carry from the stripe below */
    stripe *forward, *backward; /* room for a column each */
} workspace;

static int32_t read_letter(reading word, size_t i)
{
    return word.first[(ptrdiff_t)i * word.step];
}

static reading forwards(const workspace *work, range part)
{
    return (reading){work->joined.letters + part.start, 1, part.end - part.start};
}

/* The range must not be empty. */
static reading backwards(const workspace *work, range part)
{
    return (reading){work->joined.letters + part.end - 1, -1, part.end - part.start};
}

/* Takes one stripe from the first column to the last. */
static stripe sweep(const stripe *masks, reading v, uint8_t *carries)
{
    stripe column;
    memset(&column, 0xff, sizeof column);
    for (size_t j = 0; j < v.length; j++) {
        const stripe *mask = &masks[read_letter(v, j)];
        uint64_t carry = carries[j];
        for (size_t limb = 0; limb < STRIPE_LIMBS; limb++) {
            uint64_t flat = column.limbs[limb];
            uint64_t matched = flat & mask->limbs[limb];
            uint64_t sum = flat + matched + carry;
            carry = (matched | (flat & ~sum)) >> (LIMB_BITS - 1);
            column.limbs[limb] = sum | (flat - matched);
        }
        carries[j] = (uint8_t)carry;
    }
    return column;
}

static void last_column(const workspace *work, reading u, reading v, stripe *column)
{
    memset(work->carries, 0, v.length);
    for (size_t base = 0; base < u.length; base += STRIPE_BITS) {
        size_t height = min_size(STRIPE_BITS, u.length - base);
        for (size_t i = 0; i < height; i++) {
            stripe *mask = &work->masks[read_letter(u, base + i)];
            mask->limbs[i / LIMB_BITS] |= UINT64_C(1) << i % LIMB_BITS;
        }
        *column++ = sweep(work->masks, v, work->carries);
        for (size_t i = 0; i < height; i++)
            work->masks[read_letter(u, base + i)] = (stripe){{0}};
    }
}

static bool rises(const stripe *column, size_t i)
{
    return !(column[i / STRIPE_BITS].limbs[i % STRIPE_BITS / LIMB_BITS] >> i % LIMB_BITS & 1);
}

/* Equal letters at either end are always worth keeping. Takes them off both ranges, and records
 * them unless `partners` is NULL. */
static void keep_equal_ends(const workspace *work, range *u, range *v, int32_t *partners)
{
    const int32_t *letters = work->joined.letters;
    size_t origin = work->joined.starts[1];
    while (u->start < u->end && v->start < v->end && letters[u->start] == letters[v->start]) {
        if (partners)
            partners[u->start] = (int32_t)(v->start - origin);
        u->start++;
        v->start++;
    }
    while (u->start < u->end && v->start < v->end && letters[u->end - 1] == letters[v->end - 1]) {
        u->end--;
        v->end--;
        if (partners)
            partners[u->end] = (int32_t)(v->end - origin);
    }
}

/* Where to cut u so that its two parts have the most in common with `front` and `back`. */
static size_t best_cut(const workspace *work, range u, range front, range back)
{
    last_column(work, forwards(work, u), forwards(work, front), work->forward);
    last_column(work, backwards(work, u), backwards(work, back), work->backward);
    size_t length = u.end - u.start, cut = 0;
    ptrdiff_t gain = 0, best_gain = 0; /* over cutting at the start */
    for (size_t i = 0; i < length; i++) {
        gain += rises(work->forward, i) - rises(work->backward, length - 1 - i);
        if (gain > best_gain) {
            best_gain = gain;
            cut = i + 1;
        }
    }
    return u.start + cut;
}

/* Hirschberg's method: halve v, find where a best alignment cuts u, and align the two sides. The
 * sides together are half the table, so all the levels cost twice the first. */
static void align(const workspace *work, range u, range v, int32_t *partners)
{
    keep_equal_ends(work, &u, &v, partners);
    if (u.start == u.end || v.start == v.end)
        return;
    if (v.end - v.start == 1) {
        while (u.start < u.end && work->joined.letters[u.start] != work->joined.letters[v.start])
            u.start++;
        keep_equal_ends(work, &u, &v, partners);
        return;
    }
    size_t middle = v.start + (v.end - v.start) / 2;
    range front = {v.start, middle}, back = {middle, v.end};
    size_t cut = best_cut(work, u, front, back);
    align(work, (range){u.start, cut}, front, partners);
    align(work, (range){cut, u.end}, back, partners);
}

static void close_workspace(const workspace *work, const trawl_allocator *allocator)
{
    trawl_release_joined(allocator, &work->joined);
    trawl_release(allocator, work->masks);
    trawl_release(allocator, work->carries);
    trawl_release(allocator, work->forward);
    trawl_release(allocator, work->backward);
}

static trawl_status open_workspace(trawl_word u, trawl_word v, const trawl_allocator *allocator,
                                   workspace *work)
{
    trawl_status status = trawl_join_words((trawl_word[]){u, v}, 2, allocator, &work->joined);
    if (status != TRAWL_OK)
        return status;
    work->masks = trawl_allocate_zeroed(allocator, work->joined.alphabet, sizeof(stripe));
    work->carries = trawl_allocate(allocator, v.length, 1);
    work->forward = trawl_allocate(allocator, u.length / STRIPE_BITS + 1, sizeof(stripe));
    work->backward = trawl_allocate(allocator, u.length / STRIPE_BITS + 1, sizeof(stripe));
    if (work->masks && work->carries && work->forward && work->backward)
        return TRAWL_OK;
    close_workspace(work, allocator);
    return TRAWL_NO_MEMORY;
}

static range whole_word(const workspace *work, size_t word)
{
    return (range){work->joined.starts[word], end_of_word(&work->joined, word)};
}

trawl_status trawl_word_distance(trawl_word u, trawl_word v, const trawl_allocator *allocator,
                                 size_t *distance)
{
    if (!distance)
        return TRAWL_INVALID_ARGUMENT;
    workspace work;
    trawl_status status = open_workspace(u, v, allocator, &work);
    if (status != TRAWL_OK)
        return status;
    range in_u = whole_word(&work, 0), in_v = whole_word(&work, 1);
    keep_equal_ends(&work, &in_u, &in_v, NULL);
    reading rest_of_u = forwards(&work, in_u), rest_of_v = forwards(&work, in_v);
    last_column(&work, rest_of_u, rest_of_v, work.forward);
    size_t common = 0;
    for (size_t i = 0; i < rest_of_u.length; i++)
        common += rises(work.forward, i);
    *distance = rest_of_u.length + rest_of_v.length - 2 * common;
    close_workspace(&work, allocator);
    return TRAWL_OK;
}

trawl_status trawl_word_align(trawl_word u, trawl_word v, const trawl_allocator *allocator,
                              int32_t *partners)
{
    if (!partners && u.length > 0)
        return TRAWL_INVALID_ARGUMENT;
    workspace work;
    trawl_status status = open_workspace(u, v, allocator, &work);
    if (status != TRAWL_OK)
        return status;
    for (size_t i = 0; i < u.length; i++)
        partners[i] = -1;
    align(&work, whole_word(&work, 0), whole_word(&work, 1), partners);
    close_workspace(&work, allocator);
    return TRAWL_OK;
}
