#include "output/buffer.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "system/libc.h"

enum { FIRST_CAPACITY = 256, EIGHT_DIGITS = 100000000 };

void buffer_free(buffer *out)
{
    free(out->bytes);
    *out = (buffer){0};
}

char *buffer_grow(buffer *out, size_t room)
{
    if (out->failed || room >= SIZE_MAX / 4 - out->length) {
        out->failed = true;
        return NULL;
    }
    size_t capacity = out->capacity ? 2 * out->capacity : FIRST_CAPACITY;
    if (capacity <= out->length + room)
        capacity = out->length + room + FIRST_CAPACITY;
    char *bytes = realloc(out->bytes, capacity);
    if (!bytes) {
        out->failed = true;
        return NULL;
    }
    out->bytes = bytes;
    out->capacity = capacity;
    return bytes + out->length;
}

/* The digits of a number below 10^8, one to a byte, the first lowest. The word is halved three
 * times; each multiplication divides all its parts at once, by 100 and then by 10. */
static uint64_t eight_digits(uint64_t number)
{
    uint64_t fours = number / 10000 | number % 10000 << 32;
    uint64_t high = (fours * 10486 >> 20) & 0x0000007f0000007fU;
    uint64_t twos = high | (fours - 100 * high) << 16;
    high = (twos * 103 >> 10) & 0x000f000f000f000fU;
    return high | (twos - 10 * high) << 8;
}

static char *put_digits(char *at, uint64_t digits, unsigned skipped)
{
    uint64_t text = little_endian_64((digits | 0x3030303030303030U) >> 8 * skipped);
    memcpy(at, &text, sizeof text);
    return at + 8 - skipped;
}

static char *put_small_number(char *at, uint64_t number)
{
    uint64_t digits = eight_digits(number), last_digit = UINT64_C(1) << 56;
    return put_digits(at, digits, (unsigned)__builtin_ctzll(digits | last_digit) / 8);
}

char *put_number(char *at, uint64_t number)
{
    if (number < EIGHT_DIGITS)
        return put_small_number(at, number);
    uint64_t high = number / EIGHT_DIGITS;
    at = high < EIGHT_DIGITS ? put_small_number(at, high) : put_number(at, high);
    return put_digits(at, eight_digits(number % EIGHT_DIGITS), 0);
}

void buffer_repeat(buffer *out, char byte, size_t count)
{
    char *at = buffer_room(out, count);
    if (at) {
        memset(at, byte, count);
        out->length += count;
    }
}

void buffer_printf(buffer *out, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    int length = vsnprintf(NULL, 0, format, values);
    va_end(values);
    char *at = buffer_room(out, length < 0 ? SIZE_MAX : (size_t)length + 1);
    if (!at)
        return;
    va_start(values, format);
    vsnprintf(at, (size_t)length + 1, format, values);
    va_end(values);
    out->length += (size_t)length;
}

size_text describe_size(uint64_t bytes)
{
    size_text size;
    if (bytes < 1024) {
        snprintf(size.text, sizeof size.text, "%u B", (unsigned)bytes);
        return size;
    }
    const char *unit = "KMGTPE";
    double amount = (double)bytes / 1024;
    for (; amount >= 1023.95; unit++)
        amount /= 1024;
    snprintf(size.text, sizeof size.text, "%.1f %ciB", amount, *unit);
    return size;
}
