#include "dna/index.h"

#include "base/memory.h"

enum {
    GROUP = 16, /* bases: with a seed's length before them, they fit a word */
    GROUPS = 32,
    BLOCK = GROUP * GROUPS /* bases, and so the most matches of one batch */
};

bool trawl_seed_index_open(seed_index *index, const trawl_allocator *allocator)
{
    size_t words = ((size_t)1 << 2 * index->shape.span) / 64;
    index->present = trawl_allocate_zeroed(allocator, words, sizeof(uint64_t));
    if (index->present)
        index->first_seed = trawl_allocate(allocator, words, sizeof(uint32_t));
    return index->first_seed != NULL;
}

void trawl_seed_index_free(seed_index *index, const trawl_allocator *allocator)
{
    trawl_release(allocator, index->present);
    trawl_release(allocator, index->first_seed);
}

void trawl_seed_index_add(seed_index *index, uint32_t spelling, uint32_t number)
{
    if (!index->present[spelling / 64])
        index->first_seed[spelling / 64] = number;
    index->present[spelling / 64] |= UINT64_C(1) << spelling % 64;
}

/* `recent` has the last 32 bases at the end of each group. No branch and no store's address depends
 * on a bit until a block's bits are all loaded, so the loads overlap. */
static size_t find_seeds(const seed_index *index, const uint64_t *recent, size_t begin,
                         size_t groups, trawl_match *matches)
{
    const uint64_t *present = index->present;
    uint64_t mask = low_bits(2 * index->shape.span), found[GROUPS / 4] = {0};
    for (size_t group = 0; group < groups; group++) {
        uint64_t bits = 0, bases = recent[group];
#pragma GCC unroll 16
        for (size_t back = 0; back < GROUP; back++, bases >>= 2)
            bits = 2 * bits + (present[(bases & mask) / 64] >> bases % 64 & 1);
        found[group / 4] |= bits << group % 4 * GROUP;
    }
    size_t count = 0;
    for (size_t word = 0; 4 * word < groups; word++)
        for (uint64_t bits = found[word]; bits; bits &= bits - 1) {
            size_t at = 64 * word + lowest_bit(bits);
            uint64_t spelling = recent[at / GROUP] >> 2 * (GROUP - 1 - at % GROUP) & mask;
            matches[count++] = (trawl_match){0, begin + at + 1, seed_number(index, spelling)};
        }
    return count;
}

bool trawl_seed_index_scan(const seed_index *indexes, size_t count, const uint8_t *text,
                           size_t length, trawl_match_fn *on_match, void *context)
{
    uint64_t recent[GROUPS], last = 0;
    trawl_match matches[BLOCK];
    for (size_t begin = 0; count && begin < length; begin += BLOCK) {
        size_t groups = (min_size(length - begin, BLOCK) + GROUP - 1) / GROUP;
        for (size_t group = 0; group < groups; group++) {
            const uint8_t *sets = text + begin + group * GROUP;
            recent[group] = last = last << 32 | digits_of(sets) << 16 | digits_of(sets + 8);
        }
        for (const seed_index *index = indexes; index < indexes + count; index++) {
            size_t found = find_seeds(index, recent, begin, groups, matches);
            if (found && !on_match(context, matches, found))
                return false;
        }
    }
    return true;
}
