#include "indicator/address.h"

#include "base/utf8.h"

enum { GROUPS = 8, GROUP_BITS = 16, GROUP_DIGITS = 4 };

const uint8_t *trawl_read_number(const uint8_t *at, const uint8_t *end, size_t digits,
                                 uint32_t most, uint32_t *number)
{
    size_t length = 0;
    uint32_t sum = 0;
    for (; length <= digits && at + length < end && is_ascii_digit(at[length]); length++)
        sum = 10 * sum + (at[length] - '0');
    if (length == 0 || length > digits || sum > most)
        return NULL;
    *number = sum;
    return at + length;
}

const uint8_t *trawl_read_word(const uint8_t *at, const uint8_t *end, const char *word)
{
    for (; *word; word++, at++)
        if (at == end || ascii_lower(*at) != (uint8_t)*word)
            return NULL;
    return at;
}

const uint8_t *trawl_read_ipv4(const uint8_t *at, const uint8_t *end, address *value)
{
    uint32_t number = 0, part;
    for (size_t i = 0; i < 4; i++) {
        if ((i > 0 && (at == end || *at++ != '.')) ||
            !(at = trawl_read_number(at, end, 3, UINT8_MAX, &part)))
            return NULL;
        number = number << 8 | part;
    }
    *value = from_ipv4(number);
    return at;
}

/* The groups read so far: those before "::", if there was one, and those after. */
typedef struct {
    address head, tail;
    unsigned count;
    bool has_gap;
} group_list;

static void add_groups(group_list *groups, uint32_t bits, unsigned count)
{
    groups->tail = groups->tail << count * GROUP_BITS | bits;
    groups->count += count;
}

static void add_gap(group_list *groups)
{
    groups->head = groups->count ? groups->tail << (GROUPS - groups->count) * GROUP_BITS : 0;
    groups->tail = 0;
    groups->has_gap = true;
}

/* Notes the groups as the longest address so far, if they are one that may end here. */
static void offer(group_list groups, const uint8_t *at, const uint8_t *end, const uint8_t **longest,
                  address *value)
{
    if ((groups.has_gap ? groups.count < GROUPS : groups.count == GROUPS) &&
        (at == end || !is_ascii_alphanumeric(*at))) {
        *longest = at;
        *value = groups.head | groups.tail;
    }
}

const uint8_t *trawl_read_ipv6(const uint8_t *at, const uint8_t *end, address *value)
{
    const uint8_t *longest = NULL;
    group_list groups = {0};
    while (groups.count < GROUPS) {
        if (!groups.has_gap && end - at >= 2 && at[0] == ':' && at[1] == ':') {
            add_gap(&groups);
            offer(groups, at += 2, end, &longest, value);
        } else if (groups.count > 0 && (at == end || *at++ != ':')) {
            break;
        }
        const uint8_t *start = at;
        uint32_t bits = 0;
        for (; at < end && at - start < GROUP_DIGITS && is_hex_digit(*at); at++)
            bits = bits << 4 | hex_value(*at);
        if (at == start)
            break;
        group_list dotted = groups;
        add_groups(&groups, bits, 1);
        offer(groups, at, end, &longest, value);

        address last_two;
        if (at < end && *at == '.' && (at = trawl_read_ipv4(start, end, &last_two))) {
            add_groups(&dotted, (uint32_t)last_two, 2);
            offer(dotted, at, end, &longest, value);
            break;
        }
        if (!at)
            break;
    }
    return longest;
}

const uint8_t *trawl_read_reverse_name(const uint8_t *at, const uint8_t *end, address *value)
{
    const uint8_t *past = trawl_read_ipv4(at, end, value);
    if (past && (past = trawl_read_word(past, end, ".in-addr.arpa"))) {
        *value = from_ipv4(__builtin_bswap32((uint32_t)*value));
        return past;
    }
    *value = 0;
    for (unsigned shift = 0; shift < ADDRESS_BITS; shift += 4, at += 2) {
        if (end - at < 2 || !is_hex_digit(at[0]) || at[1] != '.')
            return NULL;
        *value |= (address)hex_value(at[0]) << shift;
    }
    return trawl_read_word(at, end, "ip6.arpa");
}
