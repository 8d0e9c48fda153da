#include "output/escape.h"

#include <utf8proc.h>

enum {
    STRAY = -1,
    GROWTH = 6,   /* the most that a byte becomes: \u001b */
    SLICE = 4096, /* bytes escaped for each request of room, so that a long text asks for little */
    LONGEST_LETTER = 4
};

typedef struct {
    const uint8_t *bytes;
    size_t length;
    int32_t code; /* a code point, or STRAY for one byte */
} letter;

typedef char *put_fn(char *to, letter one);

static letter letter_at(const uint8_t *at, const uint8_t *end)
{
    int32_t code = *at;
    utf8proc_ssize_t length = code < 0x80 ? 1 : utf8proc_iterate(at, end - at, &code);
    return length > 0 ? (letter){at, (size_t)length, code} : (letter){at, 1, STRAY};
}

static bool is_control(int32_t code)
{
    return (code >= 0 && code < 0x20) || (code >= 0x7f && code < 0xa0);
}

static char *put_bytes(char *to, const void *bytes, size_t length)
{
    memcpy(to, bytes, length);
    return to + length;
}

static char *put_hex_byte(char *to, unsigned byte)
{
    static const char digits[] = "0123456789abcdef";
    to[0] = digits[byte >> 4 & 15];
    to[1] = digits[byte & 15];
    return to + 2;
}

static char *put_hex_escapes(char *to, letter one)
{
    for (size_t i = 0; i < one.length; i++)
        to = put_hex_byte(put_bytes(to, "\\x", 2), one.bytes[i]);
    return to;
}

/* The two bytes that stand for a tab or a line end, or NULL. */
static const char *short_escape(int32_t code)
{
    return code == '\t' ? "\\t" : code == '\r' ? "\\r" : code == '\n' ? "\\n" : NULL;
}

static char *put_for_message(char *to, letter one)
{
    if (short_escape(one.code))
        return put_bytes(to, short_escape(one.code), 2);
    if (one.code == STRAY || is_control(one.code))
        return put_hex_escapes(to, one);
    return put_bytes(to, one.bytes, one.length);
}

static char *put_for_field(char *to, letter one)
{
    if (one.code == '\\')
        return put_bytes(to, "\\\\", 2);
    if (one.code == STRAY && !is_control(one.bytes[0]))
        return put_bytes(to, one.bytes, 1);
    return put_for_message(to, one);
}

static char *put_for_json(char *to, letter one)
{
    if (one.code == STRAY || one.code == '\\' || one.code == '"')
        return put_for_message(put_bytes(to, "\\", 1), one);
    bool ends_line = one.code == 0x2028 || one.code == 0x2029; /* for some readers of lines */
    if (!ends_line && (short_escape(one.code) || !is_control(one.code)))
        return put_for_message(to, one);
    to = put_hex_byte(put_bytes(to, "\\u", 2), (unsigned)one.code >> 8);
    return put_hex_byte(to, (unsigned)one.code);
}

static char *put_for_csv(char *to, letter one)
{
    if (one.code == '"')
        return put_bytes(to, "\"\"", 2);
    return short_escape(one.code) ? put_bytes(to, one.bytes, 1) : put_for_message(to, one);
}

/* Whether every format passes the byte unchanged. */
static bool is_plain(uint8_t byte)
{
    return byte >= 0x20 && byte < 0x7f && byte != '"' && byte != '\\';
}

/* The same for eight bytes. Each term sets a top bit if some byte is of its kind. */
static bool all_plain(const uint8_t *bytes)
{
    const uint64_t ones = 0x0101010101010101U;
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    uint64_t low = word - 0x20 * ones, high = word | (word + ones);
    uint64_t quote = (word ^ '"' * ones) - ones, backslash = (word ^ '\\' * ones) - ones;
    return ((low | high | quote | backslash) & 0x80 * ones) == 0;
}

static void escape(buffer *out, const uint8_t *at, size_t length, put_fn *put)
{
    if (length == 0)
        return;
    for (const uint8_t *end = at + length; at < end;) {
        const uint8_t *stop = end - at > SLICE ? at + SLICE : end;
        char *to = buffer_room(out, GROWTH * ((size_t)(stop - at) + LONGEST_LETTER));
        if (!to)
            return;
        while (at < stop) {
            for (; stop - at >= 8 && all_plain(at); at += 8)
                to = put_bytes(to, at, 8);
            while (at < stop && is_plain(*at))
                *to++ = (char)*at++;
            if (at < stop) {
                letter one = letter_at(at, end);
                to = put(to, one);
                at += one.length;
            }
        }
        buffer_stop_at(out, to);
    }
}

void escape_field(buffer *out, const void *bytes, size_t length)
{
    escape(out, bytes, length, put_for_field);
}

void escape_json(buffer *out, const void *bytes, size_t length)
{
    buffer_add_byte(out, '"');
    escape(out, bytes, length, put_for_json);
    buffer_add_byte(out, '"');
}

/* Spreadsheets may drop leading spaces, and some take the full-width signs for ASCII's. */
static bool starts_formula(const uint8_t *bytes, size_t length)
{
    enum { FULL_WIDTH_SHIFT = 0xff01 - '!' };
    size_t first = 0;
    while (first < length && bytes[first] == ' ')
        first++;
    if (first == length)
        return false;
    int32_t code = letter_at(bytes + first, bytes + length).code;
    if (code > FULL_WIDTH_SHIFT + ' ')
        code -= FULL_WIDTH_SHIFT;
    return code == '=' || code == '+' || code == '-' || code == '@' || short_escape(code);
}

void escape_csv(buffer *out, const void *bytes, size_t length)
{
    buffer_add_byte(out, '"');
    if (starts_formula(bytes, length))
        buffer_add_byte(out, '\'');
    escape(out, bytes, length, put_for_csv);
    buffer_add_byte(out, '"');
}

size_t escape_message(char *text, size_t room, const void *bytes, size_t length)
{
    const uint8_t *source = bytes;
    size_t used = 0, written = 0;
    while (used < length) {
        letter one = letter_at(source + used, source + length);
        char shown[GROWTH * LONGEST_LETTER];
        size_t size = (size_t)(put_for_message(shown, one) - shown);
        if (written + size >= room)
            break;
        memcpy(text + written, shown, size);
        written += size;
        used += one.length;
    }
    text[written] = '\0';
    return used;
}
