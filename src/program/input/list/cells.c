#include "input/list/cells.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <utf8proc.h>

enum { KEPT_DIGITS = 15, DAY = 24 * 60 * 60 };

/* The letter that an escape at the start of the text stands for, or -1. */
static long escaped_letter(const char *text, size_t length)
{
    char digits[5] = {0};
    if (length < sizeof "_x0000_" - 1 || text[0] != '_' || text[1] != 'x' || text[6] != '_')
        return -1;
    memcpy(digits, text + 2, 4);
    long letter = strspn(digits, "0123456789ABCDEFabcdef") == 4 ? strtol(digits, NULL, 16) : -1;
    return letter >= 0 && utf8proc_codepoint_valid((utf8proc_int32_t)letter) ? letter : -1;
}

void cell_add_string(buffer *out, list_span stored)
{
    size_t done = 0;
    for (size_t at = 0; at < stored.length; at++) {
        long letter = escaped_letter(stored.bytes + at, stored.length - at);
        if (letter < 0)
            continue;
        uint8_t bytes[4];
        buffer_add(out, stored.bytes + done, at - done);
        buffer_add(out, bytes, (size_t)utf8proc_encode_char((utf8proc_int32_t)letter, bytes));
        done = at + sizeof "_x0000_" - 1;
        at = done - 1;
    }
    if (done < stored.length)
        buffer_add(out, stored.bytes + done, stored.length - done);
}

const char *cell_builtin_format(unsigned long number)
{
    if (number == 22)
        return "yyyy-mm-dd hh:mm";
    if ((number >= 18 && number <= 21) || number == 32 || number == 33 ||
        (number >= 45 && number <= 47))
        return "hh:mm";
    bool east_asian = (number >= 27 && number <= 36) || (number >= 50 && number <= 58);
    return (number >= 14 && number <= 17) || east_asian ? "yyyy-mm-dd" : "";
}

/* Goes through the part of a format that is for numbers above zero. */
typedef struct {
    const char *at;
    bool quoted;
    char sign;    /* the latest */
    bool literal; /* it is shown as it is, and is no code */
} format_cursor;

static bool next_sign(format_cursor *cursor)
{
    for (; *cursor->at && (cursor->quoted || *cursor->at != ';'); cursor->at++) {
        if (*cursor->at == '"') {
            cursor->quoted = !cursor->quoted;
        } else if (!cursor->quoted && *cursor->at == '[' && strchr(cursor->at, ']')) {
            cursor->at = strchr(cursor->at, ']'); /* a colour, a condition or a language */
        } else {
            bool escaped = !cursor->quoted && *cursor->at == '\\' && cursor->at[1];
            cursor->at += escaped;
            cursor->sign = *cursor->at++;
            cursor->literal = cursor->quoted || escaped || strchr(" -+()$:", cursor->sign) ||
                              (unsigned char)cursor->sign >= 0x80;
            return true;
        }
    }
    return false;
}

typedef struct {
    size_t zeros, others; /* codes */
    bool date, time;
} format_shape;

static format_shape shape_of(const char *format)
{
    format_shape shape = {0};
    bool month = false;
    for (format_cursor cursor = {.at = format}; next_sign(&cursor);) {
        int code = cursor.literal ? 0 : tolower((unsigned char)cursor.sign);
        shape.zeros += code == '0';
        shape.others += code != '0' && code != 0;
        shape.date |= code == 'y' || code == 'd';
        shape.time |= code == 'h' || code == 's';
        month |= code == 'm';
    }
    shape.date |= month && !shape.time; /* beside hours or seconds, it is the minutes */
    return shape;
}

/* The digits go into the zeros from the right, and the first zero takes any that are left over. */
static void fill_zeros(buffer *out, const char *digits, const char *format, size_t zeros)
{
    size_t left = strlen(digits);
    for (format_cursor cursor = {.at = format}; next_sign(&cursor);) {
        if (cursor.literal) {
            buffer_add_byte(out, cursor.sign);
        } else if (left < zeros--) {
            buffer_add_byte(out, '0');
        } else {
            buffer_add(out, digits, left - zeros);
            digits += left - zeros;
            left = zeros;
        }
    }
}

/* Days count from the start of 1900, which is taken for a leap year, or from that of 1904. */
static bool add_moment(buffer *out, double days, format_shape shape, bool from_1904)
{
    enum { DAYS_TO_1970 = 25569, DAYS_TO_1904 = 1462, FALSE_LEAP_DAY = 60, PAST_9999 = 2958466 };
    if (!(days >= 0 && days < PAST_9999))
        return false;
    days += from_1904 ? DAYS_TO_1904 : days < FALSE_LEAP_DAY;
    time_t seconds = (time_t)(days * DAY + 0.5) - (time_t)DAYS_TO_1970 * DAY;
    struct tm parts;
    if (!gmtime_r(&seconds, &parts))
        return false;
    if (shape.date)
        buffer_printf(out, "%04d-%02d-%02d%s", parts.tm_year + 1900, parts.tm_mon + 1,
                      parts.tm_mday, shape.time ? " " : "");
    if (shape.time)
        buffer_printf(out, "%02d:%02d:%02d", parts.tm_hour, parts.tm_min, parts.tm_sec);
    return true;
}

static bool is_digits(const char *text)
{
    return *text && text[strspn(text, "0123456789")] == '\0';
}

/* 1.1 is stored as 1.1000000000000001, and a long number as 1.23456789012345E+17. */
static void write_plainly(double number, char *text, size_t room)
{
    enum { MOST_ZEROS = 30 };
    snprintf(text, room, "%.*g", KEPT_DIGITS, number);
    char *exponent = strstr(text, "e+");
    size_t length = exponent ? strtoul(exponent + 2, NULL, 10) + 1 + (number < 0) : 0;
    if (!exponent || length > MOST_ZEROS)
        return;
    char *point = strchr(text, '.');
    if (point)
        memmove(point, point + 1, (size_t)(--exponent - point));
    memset(exponent, '0', (size_t)(text + length - exponent));
    text[length] = '\0';
}

bool cell_add_number(buffer *out, const char *stored, const char *format, bool from_1904)
{
    char *end, written[64];
    double number = strtod(stored, &end);
    bool is_number = end > stored && *end == '\0';
    format_shape shape = shape_of(format);
    if (is_number && (shape.date || shape.time) && add_moment(out, number, shape, from_1904))
        return true;
    const char *plain = stored;
    if (is_number && !is_digits(stored)) {
        write_plainly(number, written, sizeof written);
        plain = written;
    }
    if (is_digits(plain) && shape.zeros > 0 && shape.others == 0)
        fill_zeros(out, plain, format, shape.zeros);
    else
        buffer_add_string(out, plain);
    size_t length = strlen(plain);
    return !is_digits(plain) || length <= KEPT_DIGITS ||
           strspn(plain + KEPT_DIGITS, "0") < length - KEPT_DIGITS;
}
