#include "indicator/ranges.h"

#include "base/bits.h"

enum {
    NEAR_BITS_EACH = 128, /* so that under one address in a hundred is near by chance */
    LEAST_NEAR_SHIFT = 8,
    MOST_NEAR_SHIFT = 24,
    FETCH_AHEAD = 16
};

/* The largest network that begins at `first` and ends by `last`. */
static unsigned widest_from(address first, address last)
{
    address hosts = first ^ last;
    if (hosts < UINT64_MAX && !(hosts & (hosts + 1)) && !(first & hosts))
        return (unsigned)__builtin_ctzll((uint64_t)hosts + 1); /* most entries are one network */
    unsigned bits = 0;
    for (unsigned step = ADDRESS_BITS; step > 0; step /= 2)
        if (bits + step <= ADDRESS_BITS && !(first & host_bits(bits + step)) &&
            (first | host_bits(bits + step)) <= last)
            bits += step;
    return bits;
}

bool trawl_ranges_add(range_table *ranges, const indicator_entry *entry, uint32_t number,
                      const trawl_allocator *allocator)
{
    for (address first = entry->first;; first++) {
        if (ranges->networks.count == INT32_MAX ||
            !make_room(allocator, &ranges->networks, 1, sizeof(network)))
            return false;
        unsigned bits = widest_from(first, entry->last);
        ((network *)ranges->networks.items)[ranges->networks.count++] =
            (network){first, number, entry->port, 0, (uint8_t)bits};
        if ((first |= host_bits(bits)) == entry->last)
            return true;
    }
}

static uint32_t *first_slot(const range_table *ranges, address first, unsigned bits)
{
    uint64_t hash = mix_words((uint64_t)first ^ ranges->seed,
                              (uint64_t)(first >> 64) ^ (ranges->seed + bits) * GOLDEN_FACTOR);
    return ranges->slots + slot_of(hash * GOLDEN_FACTOR, ranges->slot_count);
}

/* The slot that has the prefix, or else the free one where it belongs. */
static uint32_t *slot_for(const range_table *ranges, address first, unsigned bits)
{
    for (uint32_t *slot = first_slot(ranges, first, bits);;) {
        const network *held = network_named(ranges, *slot);
        if (!held || (held->first == first && held->host_bits == bits))
            return slot;
        slot = slot + 1 == ranges->slots + ranges->slot_count ? ranges->slots : slot + 1;
    }
}

static bool is_ipv4_network(const network *one)
{
    return one->host_bits <= IPV4_BITS && is_ipv4(one->first);
}

const network *trawl_network_of(const range_table *ranges, address value,
                                const network_sizes *family, size_t size)
{
    unsigned bits = family->host_bits[size];
    const network *found = network_named(ranges, *slot_for(ranges, value & ~host_bits(bits), bits));
    return found && is_ipv4_network(found) == (family == &ranges->ipv4) ? found : NULL;
}

static void mark_near(range_table *ranges, const network *one)
{
    size_t first = (uint32_t)one->first >> ranges->near_shift;
    size_t count = (size_t)1 << (max_size(one->host_bits, ranges->near_shift) - ranges->near_shift);
    if (count >= 8)
        memset(ranges->near + first / 8, 0xff, count / 8);
    else
        ranges->near[first / 8] |= (uint8_t)(low_bits(count) << first % 8);
}

static void note_sizes(network_sizes *sizes, const bool *used)
{
    for (unsigned bits = 0; bits <= ADDRESS_BITS; bits++)
        if (used[bits])
            sizes->host_bits[sizes->count++] = (uint8_t)bits;
}

static void fill_slots(range_table *ranges)
{
    network *networks = ranges->networks.items;
    size_t count = ranges->networks.count, repeats = 0;
    bool used[2][ADDRESS_BITS + 1] = {{false}};
    for (size_t i = 0; i < count; i++) {
        network *one = &networks[i], *soon = &networks[min_size(i + FETCH_AHEAD, count - 1)];
        __builtin_prefetch(first_slot(ranges, soon->first, soon->host_bits));
        __builtin_prefetch(ranges->near + ((uint32_t)soon->first >> ranges->near_shift) / 8);
        uint32_t *slot = slot_for(ranges, one->first, one->host_bits);
        one->next = *slot;
        *slot = (uint32_t)i + 1;
        repeats += one->next != 0;
        used[is_ipv4_network(one)][one->host_bits] = true;
        if (one->next == 0 && is_ipv4_network(one))
            mark_near(ranges, one);
    }
    note_sizes(&ranges->ipv6, used[false]);
    note_sizes(&ranges->ipv4, used[true]);
    ranges->most_at_once = ranges->ipv4.count + ranges->ipv6.count + repeats;
}

static size_t near_size(const range_table *ranges)
{
    return (size_t)1 << (IPV4_BITS - ranges->near_shift - 3);
}

bool trawl_ranges_finish(range_table *ranges, const trawl_allocator *allocator)
{
    size_t count = ranges->networks.count;
    if (count == 0)
        return true;
    ranges->near_shift = MOST_NEAR_SHIFT;
    while (ranges->near_shift > LEAST_NEAR_SHIFT && 8 * near_size(ranges) < count * NEAR_BITS_EACH)
        ranges->near_shift--;
    ranges->near = trawl_allocate_zeroed(allocator, near_size(ranges), 1);
    ranges->slot_count = 2 * count + 1;
    ranges->slots = trawl_allocate_zeroed(allocator, ranges->slot_count, sizeof *ranges->slots);
    if (!ranges->near || !ranges->slots)
        return false;
    /* No list can be made to collide on purpose, as the seed is wherever the memory lies. */
    ranges->seed = mix_words((uintptr_t)ranges->slots, GOLDEN_FACTOR);
    fill_slots(ranges);
    return true;
}

size_t trawl_ranges_memory(const range_table *ranges)
{
    return ranges->networks.capacity * sizeof(network) + ranges->slot_count * sizeof(uint32_t) +
           (ranges->near ? near_size(ranges) : 0);
}

void trawl_ranges_free(range_table *ranges, const trawl_allocator *allocator)
{
    trawl_release(allocator, ranges->networks.items);
    trawl_release(allocator, ranges->slots);
    trawl_release(allocator, ranges->near);
}
