#include "indicator/escape.h"

#include <string.h>
#include <utf8proc.h>

#include "indicator/address.h"

enum { TERMINAL_ESCAPE = 0x1b };

/* The number that `count` digits spell, or NO_ESCAPE. */
static uint32_t number_at(const uint8_t *digits, size_t count, unsigned base)
{
    uint32_t number = 0;
    for (size_t i = 0; i < count; i++) {
        if (!is_hex_digit(digits[i]) || hex_value(digits[i]) >= base)
            return NO_ESCAPE;
        number = number * base + hex_value(digits[i]);
    }
    return number;
}

static bool ends_with(const uint8_t *end, const char *lead)
{
    return memcmp(end - strlen(lead), lead, strlen(lead)) == 0;
}

static uint32_t character_before(const uint8_t *end)
{
    if (end[-2] == '\\' && (end[-1] == 'n' || end[-1] == 'r' || end[-1] == 't'))
        return end[-1] == 'n' ? '\n' : end[-1] == 'r' ? '\r' : '\t';
    uint32_t byte = end[-3] == '%' || ends_with(end - 2, "%25") || ends_with(end - 2, "\\x")
                        ? number_at(end - 2, 2, 16)
                    : end[-4] == '#' ? number_at(end - 3, 3, 8)
                                     : NO_ESCAPE;
    if (byte != NO_ESCAPE)
        return byte < 0x80 ? byte : ' ';
    return ends_with(end - 4, "\\u") ? number_at(end - 4, 4, 16) : NO_ESCAPE;
}

/* A code that moves the cursor or clears the screen counts too. The byte that begins it may be
 * escaped in its turn. */
static bool is_color_before(const uint8_t *end)
{
    if (!is_ascii_letter(end[-1]))
        return false;
    const uint8_t *at = end - 2;
    while (end - at < LONGEST_COLOR + 2 && (is_ascii_digit(*at) || *at == ';'))
        at--;
    return *at == '[' && (at[-1] == TERMINAL_ESCAPE || character_before(at) == TERMINAL_ESCAPE ||
                          ends_with(at, "\\033") || ends_with(at, "\\e") || ends_with(at, "^["));
}

uint32_t trawl_escape_before(const uint8_t *end)
{
    return is_color_before(end) ? ' ' : character_before(end);
}

const char *const trawl_inner_starts[] = {"%0123456789abcdefABCDEF", "\\/\"xu", "(0123456789", "#0",
                                          "&a"};

/* The number of `count` hex digits after `lead`, or NO_ESCAPE. */
static uint32_t number_after(const uint8_t *at, const uint8_t *end, const char *lead, size_t count)
{
    size_t length = strlen(lead);
    return (size_t)(end - at) >= length + count && memcmp(at, lead, length) == 0
               ? number_at(at + length, count, 16)
               : NO_ESCAPE;
}

static inner_escape for_byte(size_t length, uint32_t byte)
{
    return (inner_escape){byte == NO_ESCAPE ? 0 : (uint8_t)length, 1, {(uint8_t)byte}};
}

/* A letter past the first plane takes two, of which neither is one alone. */
static inner_escape read_unicode(const uint8_t *at, const uint8_t *end)
{
    enum { LENGTH = 6, HIGH = 0xd800, LOW = 0xdc00, HALVES = 0x400 };
    inner_escape read = {.length = LENGTH};
    uint32_t letter = number_after(at, end, "\\u", 4), low;
    if (letter - HIGH < HALVES && (low = number_after(at + LENGTH, end, "\\u", 4)) - LOW < HALVES) {
        letter = 0x10000 + (letter - HIGH) * HALVES + (low - LOW);
        read.length += LENGTH;
    }
    if (letter == NO_ESCAPE || letter - HIGH < 2 * HALVES)
        return (inner_escape){0};
    read.size = (uint8_t)utf8proc_encode_char((utf8proc_int32_t)letter, read.bytes);
    return read;
}

inner_escape trawl_read_escape(const uint8_t *at, const uint8_t *end)
{
    enum { LONGEST_LABEL = 63 };
    uint32_t number;
    if (*at == '%')
        return (number = number_after(at, end, "%25", 2)) != NO_ESCAPE
                   ? for_byte(5, number)
                   : for_byte(3, number_after(at, end, "%", 2));
    if (*at == '(') {
        const uint8_t *past = trawl_read_number(at + 1, end, 2, LONGEST_LABEL, &number);
        return for_byte(past && past < end && *past == ')' ? (size_t)(past + 1 - at) : 0, '.');
    }
    if (*at == '#')
        return for_byte(trawl_read_word(at, end, "#011") ? 4 : 0, '\t');
    if (*at == '&')
        return for_byte(end - at >= 5 && memcmp(at, "&amp;", 5) == 0 ? 5 : 0, '&');
    if (*at != '\\' || end - at < 2)
        return (inner_escape){0};
    if (at[1] == '/' || at[1] == '"')
        return for_byte(2, at[1]);
    return at[1] == 'x' ? for_byte(4, number_after(at, end, "\\x", 2)) : read_unicode(at, end);
}
