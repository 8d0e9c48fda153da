/* Arithmetic on the bitmaps picks out the dots and colons that stand as they would in an address.
 * Only there are the rules asked. */
#include "scan/addresses.h"

/* An address that starts before here has ended, with its port, before the stretch. So has any of
 * which it could be a part. */
enum { FIRST_WORD = MARGIN / 64 - 2, FIRST_PLACE = 64 * FIRST_WORD };

typedef struct {
    finder *find;
    const range_table *ranges;
    stretch text;
    const byte_marks *marks;
    address_fn *sighted;
    void *context;
    size_t words;
    uint64_t marked[MARK_WORDS];
} address_search;

static void mark_groups(address_search *search, const uint64_t *signs, const uint64_t *digits,
                        unsigned most)
{
    search->find->kernels->mark_groups(signs + FIRST_WORD, digits + FIRST_WORD, most,
                                       search->words - FIRST_WORD, search->marked + FIRST_WORD);
}

/* Calls `look` at each marked place. A block's worth at a time fits the finder's list. */
static ALWAYS_INLINE void look_at_marks(address_search *search,
                                        void look(address_search *, size_t, void *), void *state)
{
    uint16_t *places = search->find->places;
    for (size_t first = FIRST_PLACE; first < search->text.end; first += BLOCK_SIZE) {
        size_t count = search->find->kernels->list_bits(
            search->marked + first / 64, min_size(search->text.end - first, BLOCK_SIZE), places);
        for (size_t i = 0; i < count; i++)
            look(search, first + places[i], state);
    }
}

/* The number that one to three digits spell, which end at `end`. */
static ALWAYS_INLINE uint32_t part_before(const uint8_t *end, unsigned count)
{
    uint32_t digits = load32(end - 4) & 0x0f0f0f0fU << 8 * (4 - count);
    return (digits >> 8 & 15) * 100 + (digits >> 16 & 15) * 10 + (digits >> 24);
}

/* Nearly every address is written plainly and is near no network. That is told with no branch. */
static ALWAYS_INLINE bool is_plain_miss(const address_search *search, size_t place)
{
    const uint8_t *dot = search->text.origin + place;
    uint64_t others = ~bits_from(search->marks->digits, place - 3);
    unsigned first = (unsigned)__builtin_clz((uint32_t)others << 29 | 1U << 28);
    unsigned second = lowest_bit(others >> 4), third = lowest_bit(others >> (5 + second));
    unsigned fourth = lowest_bit((others >> (6 + second + third)) | 8);
    uint32_t number = part_before(dot, max_size(first, 1)) << 24 |
                      part_before(dot + 1 + second, second) << 16 |
                      part_before(dot + 2 + second + third, third) << 8;
    uint8_t before = dot[-1 - (int)first];
    const uint8_t *after = dot + 3 + second + third + fourth;
    bool odd = (int)is_ascii_digit(before) | is_ascii_letter(before) | (before == '%') |
               (before == '#') | ((after[0] == '.') & ((after[1] | 0x20) == 'i'));
    return !(odd | is_near_a_network(search->ranges, number));
}

/* After an escape, an address may start at any of the digits before its first dot. */
static ALWAYS_INLINE void look_for_ipv4(address_search *search, size_t place, void *unused)
{
    (void)unused;
    if (is_plain_miss(search, place))
        return;
    const uint8_t *dot = search->text.origin + place;
    for (const uint8_t *start = dot - 1; start >= dot - 3 && is_ascii_digit(*start); start--) {
        written_address found = trawl_ipv4_at(start);
        if (found.end)
            search->sighted(search->context, found, &search->ranges->ipv4);
    }
}

static void find_ipv4(address_search *search)
{
    mark_groups(search, search->marks->dots, search->marks->digits, 3);
    look_at_marks(search, look_for_ipv4, NULL);
}

/* A mapped address with a dotted end is found as IPv4 already. */
static void sight_ipv6(const address_search *search, written_address found)
{
    search->sighted(search->context, found, &search->ranges->ipv6);
    if (is_ipv4(found.value) && !found.has_dotted_end)
        search->sighted(search->context, found, &search->ranges->ipv4);
}

typedef struct {
    const uint8_t *untried; /* every start before it has been tried */
    const uint8_t *covered; /* an address that ends by here is part of an earlier one */
} ipv6_progress;

/* Digits that may be an escape's make no address for the rest to be part of. */
static void look_for_ipv6(address_search *search, size_t place, void *state)
{
    ipv6_progress *progress = state;
    const uint8_t *colon = search->text.origin + place, *start = colon;
    while (start > progress->untried && colon - start < LONGEST_IPV6 &&
           (is_hex_digit(start[-1]) || start[-1] == ':'))
        start--;
    for (; start <= colon; start++) {
        written_address found = trawl_ipv6_at(start);
        if (!found.end || found.end <= progress->covered)
            continue;
        sight_ipv6(search, found);
        if (start[-1] != '%' && start[-1] != '#')
            progress->covered = found.end;
    }
    progress->untried = start;
}

/* An address has "::", or else three colons and more between groups. A time of day has two. */
static void find_ipv6(address_search *search)
{
    const byte_marks *marks = search->marks;
    mark_groups(search, marks->colons, marks->hex, 4);
    for (size_t i = FIRST_WORD; i < search->words; i++)
        search->marked[i] |= marks->colons[i] & bits_ahead(marks->colons + i, 1);
    ipv6_progress progress = {search->text.origin, search->text.origin};
    look_at_marks(search, look_for_ipv6, &progress);
}

static void look_for_reverse_ipv6(address_search *search, size_t place, void *unused)
{
    (void)unused;
    const uint8_t *start = search->text.origin + place - 1;
    written_address found =
        (start[IPV6_NIBBLES] | 0x20) == 'i' ? trawl_reverse_ipv6_at(start) : (written_address){0};
    if (found.end)
        sight_ipv6(search, found);
}

static void find_reverse_ipv6(address_search *search)
{
    const uint64_t *dots = search->marks->dots;
    for (size_t i = FIRST_WORD; i < search->words; i++)
        search->marked[i] = dots[i] & bits_ahead(dots + i, 2) & bits_ahead(dots + i, 4) &
                            bits_ahead(dots + i, IPV6_NIBBLES - 2);
    look_at_marks(search, look_for_reverse_ipv6, NULL);
}

void trawl_find_addresses(finder *find, stretch text, const byte_marks *marks, address_fn *sighted,
                          void *context)
{
    address_search search;
    search.find = find;
    search.ranges = &find->dict->ranges;
    search.text = text;
    search.marks = marks;
    search.sighted = sighted;
    search.context = context;
    search.words = (text.end + 63) / 64 + 1;
    if (search.ranges->ipv4.count > 0)
        find_ipv4(&search);
    find_ipv6(&search);
    find_reverse_ipv6(&search);
}
