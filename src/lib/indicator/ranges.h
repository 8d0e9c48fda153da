/* The addresses and ranges of a list, found by value.
 *
 * Each is cut into networks, and these are hashed by their prefix. An address is then sought once
 * for each length of prefix that the list has. Most IPv4 addresses never get so far: a bit for
 * their first bits says that no network is near. */
#ifndef TRAWL_INDICATOR_RANGES_H
#define TRAWL_INDICATOR_RANGES_H

#include "base/growing.h"
#include "indicator/entry.h"

typedef struct {
    address first;
    uint32_t entry, port; /* the port may be NO_PORT */
    uint32_t next;        /* the next with this prefix, as a slot names it */
    uint8_t host_bits;
} network;

/* The sizes of network that one family has, each as its number of host bits. */
typedef struct {
    size_t count;
    uint8_t host_bits[ADDRESS_BITS + 1];
} network_sizes;

/* Start from {0}. */
typedef struct {
    growing networks;
    uint32_t *slots; /* the place of a network, plus 1; or 0 */
    size_t slot_count;
    uint64_t seed;
    network_sizes ipv4, ipv6; /* an IPv6 network that only contains ::ffff:0:0/96 is no IPv4 one */
    uint8_t *near;            /* a bit for each value of an IPv4 address >> near_shift */
    unsigned near_shift;
    size_t most_at_once; /* no address lies in more networks */
} range_table;

/* Both return false for want of memory. Add all, and then finish. */
bool trawl_ranges_add(range_table *ranges, const indicator_entry *entry, uint32_t number,
                      const trawl_allocator *allocator);
bool trawl_ranges_finish(range_table *ranges, const trawl_allocator *allocator);

size_t trawl_ranges_memory(const range_table *ranges);
void trawl_ranges_free(range_table *ranges, const trawl_allocator *allocator);

/* It does not look at the last eight bits. */
static inline bool is_near_a_network(const range_table *ranges, uint32_t ipv4)
{
    uint32_t bit = ipv4 >> ranges->near_shift;
    return ranges->near[bit / 8] >> bit % 8 & 1;
}

/* The first network that holds the address, and has a family's size of this number; or NULL. */
const network *trawl_network_of(const range_table *ranges, address value,
                                const network_sizes *family, size_t size);

static inline const network *network_named(const range_table *ranges, uint32_t name)
{
    return name ? (const network *)ranges->networks.items + name - 1 : NULL;
}

#endif
