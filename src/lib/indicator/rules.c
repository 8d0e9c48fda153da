#include "indicator/rules.h"

#include <string.h>

#include "indicator/entry.h"
#include "indicator/escape.h"

enum { LONGEST_NUMBER = 20 }; /* digits that are looked through for the letter of a label */

/* A byte that is not UTF-8 acts as NUL does. */
static uint32_t letter_at(const uint8_t *at, bool raw)
{
    uint32_t letter;
    return (*at < 0x80 || !raw) && utf8_decode(at, UTF8_LONGEST, &letter) ? letter : 0;
}

static uint32_t letter_ending_at(const uint8_t *end, bool raw)
{
    const uint8_t *start = end - 1;
    while (end - start < UTF8_LONGEST && is_continuation(*start))
        start--;
    return start + utf8_length(*start) == end ? letter_at(start, raw) : 0;
}

static bool is_latin(uint32_t letter)
{
    if (letter < 0x80)
        return is_ascii_alphanumeric(letter);
    return (letter >= 0xc0 && letter < 0x2b0 && letter != 0xd7 && letter != 0xf7) ||
           (letter >= 0x1e00 && letter < 0x1f00);
}

/* Greek to Sinhala. The scripts after them include those that put no blanks between words. */
static bool is_of_other_alphabet(uint32_t letter)
{
    return letter >= 0x370 && letter < 0xe00 && trawl_is_word_letter(letter);
}

/* Whether the letter beside the edge of a spelling goes on with its word. */
static bool joins(uint32_t edge, uint32_t beside)
{
    return (is_latin(edge) && is_latin(beside)) ||
           (is_of_other_alphabet(edge) && (is_of_other_alphabet(beside) || is_latin(beside)));
}

static bool joins_name(uint32_t edge, uint32_t beside)
{
    return beside == '-' || beside == '_' || is_latin(beside) || joins(edge, beside);
}

static bool joins_number(uint32_t edge, uint32_t beside)
{
    (void)edge;
    return is_ascii_alphanumeric(beside);
}

static bool joins_digest(uint32_t edge, uint32_t beside)
{
    (void)edge;
    return is_hex_digit(beside);
}

/* An escape before a spelling counts as its last byte, and as what it stands for; either will do.
 * One after it needs no such care, since each begins with punctuation. */
static bool is_joined(bool joining(uint32_t, uint32_t), const uint8_t *start, bool raw)
{
    uint32_t edge = letter_at(start, raw);
    if (!joining(edge, letter_ending_at(start, raw)))
        return false;
    uint32_t escaped = trawl_escape_before(start);
    return escaped != NO_ESCAPE ? (escaped < 0x80 || !raw) && joining(edge, escaped) : true;
}

/* "1.", or a version's "v1.", makes a longer number. "eth0." is a label, and "%20." an escape. */
static bool is_number_before(const uint8_t *start)
{
    const uint8_t *dot = start - 1, *first = dot;
    if (*dot != '.')
        return false;
    while (dot - first < LONGEST_NUMBER && is_ascii_digit(first[-1]))
        first--;
    if (first == dot || trawl_escape_before(dot) != NO_ESCAPE)
        return false;
    return !is_ascii_letter(first[-1]) ||
           (ascii_lower(first[-1]) == 'v' && !is_ascii_alphanumeric(first[-2]));
}

/* The end of the ".443" that is there, or NULL. ".1e100" is a label. */
static const uint8_t *past_number(const uint8_t *dot)
{
    const uint8_t *end = dot + 1;
    while (*dot == '.' && end - dot <= LONGEST_NUMBER && is_ascii_digit(*end))
        end++;
    return end > dot + 1 && !is_ascii_letter(*end) ? end : NULL;
}

static bool address_may_start(const uint8_t *start)
{
    return !is_joined(joins_number, start, true);
}

static bool host_may_start(const uint8_t *start, bool raw)
{
    address value;
    if (*start == '[')
        return true;
    const uint8_t *past = trawl_read_ipv4(start, start + RULE_SIGHT, &value);
    if (past && !is_ascii_label(*past) && *past != '.')
        return address_may_start(start) && !is_number_before(start);
    return !is_joined(joins_name, start, raw);
}

static bool joins_user(uint32_t edge, uint32_t beside)
{
    return beside != '-' && joins_name(edge, beside);
}

static bool user_may_start(const uint8_t *start, bool raw)
{
    if (start[-1] == '.' || start[-1] == '-' || start[-1] == '+')
        return !is_joined(joins_user, start - 1, raw);
    return !is_joined(joins_user, start, raw);
}

bool trawl_start_is_clear(spelling_rule rule, const uint8_t *start, bool raw)
{
    switch (rule) {
    case RULE_DIGEST:
        return !is_joined(joins_digest, start, raw);
    case RULE_DOMAIN:
        return !is_joined(joins_name, start, raw);
    case RULE_SUBDOMAINS:
        return start[-1] == '.' || trawl_escape_before(start) == '.';
    case RULE_EMAIL:
        return user_may_start(start, raw);
    case RULE_URL:
    case RULE_URL_WITH_SCHEME:
        return host_may_start(start, raw);
    default:
        return !is_joined(joins, start, raw);
    }
}

bool trawl_end_is_clear(spelling_rule rule, const uint8_t *end, bool raw)
{
    uint32_t edge = letter_ending_at(end, raw), beside = letter_at(end, raw);
    switch (rule) {
    case RULE_DIGEST:
        return !joins_digest(edge, beside);
    case RULE_DOMAIN:
    case RULE_SUBDOMAINS:
    case RULE_EMAIL:
        if (beside != '.')
            return !joins_name(edge, beside);
        beside = letter_at(end + 1, raw);
        return !is_latin(beside) && !joins(edge, beside);
    default:
        return !joins(edge, beside);
    }
}

bool trawl_is_first_label(const uint8_t *start)
{
    const uint8_t *digits = start - 1;
    while (start - digits < 3 && is_ascii_digit(digits[-1]))
        digits--;
    return start[-1] == ')' && digits[-1] == '(' && (digits[-2] <= ' ' || digits[-2] == '"');
}

size_t trawl_scheme_length(const uint8_t *host)
{
    const uint8_t *colon = host - 3, *start = colon;
    if (colon[0] != ':' || colon[1] != '/' || colon[2] != '/')
        return 0;
    while (colon - start < LONGEST_SCHEME && is_ascii_letter(start[-1]) &&
           trawl_escape_before(start) == NO_ESCAPE)
        start--;
    return start < colon ? (size_t)(host - start) : 0;
}

/* Four digits of a name under ip6.arpa read as an IPv4 address. */
static bool is_among_nibbles(const uint8_t *start)
{
    const uint8_t *at = start;
    while (at - start < IPV6_NIBBLES && is_hex_digit(at[0]) && at[1] == '.')
        at += 2;
    return trawl_read_word(at, start + RULE_SIGHT, "ip6.arpa");
}

/* One more number after it can be tcpdump's port. */
static bool ipv4_may_end(const uint8_t *end)
{
    const uint8_t *past = past_number(end);
    uint32_t port;
    return !is_ascii_alphanumeric(*end) &&
           (!past || (read_port(end + 1, past + 1, &port) && !past_number(past)));
}

written_address trawl_ipv4_at(const uint8_t *start)
{
    written_address found = {.start = start};
    const uint8_t *limit = start + RULE_SIGHT, *end = trawl_read_ipv4(start, limit, &found.value);
    if (!end || !address_may_start(start) || is_number_before(start))
        return found;
    if (trawl_read_word(end, limit, ".in-addr.arpa"))
        found.end = trawl_read_reverse_name(start, limit, &found.value);
    else if (ipv4_may_end(end) && !is_among_nibbles(start))
        found.end = end;
    return found;
}

written_address trawl_ipv6_at(const uint8_t *start)
{
    written_address found = {.start = start};
    if (address_may_start(start))
        found.end = trawl_read_ipv6(start, start + RULE_SIGHT, &found.value);
    for (const uint8_t *at = start; found.end && at < found.end; at++)
        found.has_dotted_end |= *at == '.';
    return found;
}

written_address trawl_reverse_ipv6_at(const uint8_t *start)
{
    written_address found = {.start = start};
    const uint8_t *end = trawl_read_reverse_name(start, start + RULE_SIGHT, &found.value);
    found.end = end && end - start > IPV6_NIBBLES && address_may_start(start) ? end : NULL;
    return found;
}

/* The length of the bracket that opens before an address, with the "::ffff:" of a mapped one. */
static size_t opening_length(const uint8_t *start)
{
    static const char mapped[] = "[::ffff:";
    return trawl_read_word(start - strlen(mapped), start, mapped) ? strlen(mapped)
                                                                  : start[-1] == '[';
}

uint32_t trawl_take_port(written_address *written)
{
    size_t opening = written->end[0] == ']' ? opening_length(written->start) : 0;
    const uint8_t *sign = written->end + (opening > 0);
    uint32_t port;
    const uint8_t *end =
        *sign == ':' || *sign == '.' ? read_port(sign + 1, sign + LONGEST_NUMBER, &port) : NULL;
    if (!end || is_ascii_letter(*end))
        return NO_PORT;
    written->start -= opening;
    written->end = end;
    return port;
}
