/* Addresses as numbers, and the ways in which they are written. */
#ifndef TRAWL_INDICATOR_ADDRESS_H
#define TRAWL_INDICATOR_ADDRESS_H

#include <trawl/base.h>

/* An IPv4 address is kept in its mapped form, ::ffff:a.b.c.d. */
__extension__ typedef unsigned __int128 address;

enum {
    ADDRESS_BITS = 128,
    IPV4_BITS = 32,
    LONGEST_IPV6 = 45, /* bytes of text */
    IPV6_NIBBLES = 64, /* bytes of a reverse name before "ip6.arpa" */
    NO_PORT = 1 << 16
};

static inline address from_ipv4(uint32_t number)
{
    return (address)0xffff << IPV4_BITS | number;
}

static inline bool is_ipv4(address value)
{
    return value >> IPV4_BITS == 0xffff;
}

/* The lowest `count` bits, for a count from 0 to ADDRESS_BITS. */
static inline address host_bits(unsigned count)
{
    return count == 0 ? 0 : ~(address)0 >> (ADDRESS_BITS - count);
}

/* Each of these reads from `at`, and no further than `end`. It returns the end of what it read, or
 * NULL if that is not there. A number takes all the digits that it meets. */

/* At most `digits` decimal digits, zeros in front included, and no more than `most`. */
const uint8_t *trawl_read_number(const uint8_t *at, const uint8_t *end, size_t digits,
                                 uint32_t most, uint32_t *number);
const uint8_t *trawl_read_ipv4(const uint8_t *at, const uint8_t *end, address *value);
/* The longest that no letter or digit follows. */
const uint8_t *trawl_read_ipv6(const uint8_t *at, const uint8_t *end, address *value);
/* A name under in-addr.arpa or ip6.arpa. */
const uint8_t *trawl_read_reverse_name(const uint8_t *at, const uint8_t *end, address *value);
/* The word, which is in lower case, in either case. */
const uint8_t *trawl_read_word(const uint8_t *at, const uint8_t *end, const char *word);

static inline const uint8_t *read_port(const uint8_t *at, const uint8_t *end, uint32_t *port)
{
    return trawl_read_number(at, end, 5, UINT16_MAX, port);
}

#endif
