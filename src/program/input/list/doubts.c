#include "input/list/doubts.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>
#include <trawl/indicator.h>
#include <utf8proc.h>

#include "system/libc.h"

static bool is_ascii_run(const char *bytes, size_t length)
{
    char all = 0;
    for (size_t i = 0; i < length; i++)
        all |= bytes[i];
    return !(all & 0x80);
}

/* Whether the second is an accent that most texts write as one letter with the first. */
static bool compose(utf8proc_int32_t first, utf8proc_int32_t second)
{
    utf8proc_int32_t pair[] = {first, second};
    return second > 0x7f && utf8proc_get_property(second)->combining_class > 0 &&
           utf8proc_normalize_utf32(pair, 2, UTF8PROC_COMPOSE | UTF8PROC_STABLE) == 1;
}

/* On the way, notes the first accent that stands apart from its letter. */
static const char *first_invalid_byte(list_span text, const char **accent)
{
    enum { RUN = 64 };
    utf8proc_int32_t previous = 0;
    for (size_t at = 0; at < text.length;) {
        if (text.length - at >= RUN && is_ascii_run(text.bytes + at, RUN)) {
            at += RUN;
            previous = (uint8_t)text.bytes[at - 1];
            continue;
        }
        for (size_t stop = text.length - at < RUN ? text.length : at + RUN; at < stop;) {
            utf8proc_int32_t letter;
            utf8proc_ssize_t length = utf8proc_iterate(
                (uint8_t *)text.bytes + at, (utf8proc_ssize_t)(text.length - at), &letter);
            if (length < 0)
                return text.bytes + at;
            if (!*accent && compose(previous, letter))
                *accent = text.bytes + at;
            previous = letter;
            at += (size_t)length;
        }
    }
    return NULL;
}

/* A line end in UTF-16 or UTF-32 has a NUL beside it. */
static const char *first_wide_line_end(list_span text)
{
    const char *end = text.bytes + text.length;
    for (const char *at = text.bytes; (at = memchr(at, 0, (size_t)(end - at))); at++) {
        if ((at > text.bytes && (at[-1] == '\n' || at[-1] == '\r')) ||
            (at + 1 < end && (at[1] == '\n' || at[1] == '\r')))
            return at;
    }
    return NULL;
}

static const char *first_color_code(list_span text)
{
    const char *escape = memchr(text.bytes, '\x1b', text.length);
    return escape ? memmem(escape, text.length - (size_t)(escape - text.bytes), "\x1b[", 2) : NULL;
}

#define ONLY_ASCII_FOLDS "-i folds only ASCII letters, in all the patterns"

bool list_doubt_folding(list_span argument, input_error *warning)
{
    const char *accent = NULL;
    if (!first_invalid_byte(argument, &accent))
        return false;
    input_fail(warning, NULL, 0, "a pattern is not valid UTF-8, so " ONLY_ASCII_FOLDS);
    return true;
}

bool list_has_doubtful_byte(list_span text)
{
    bool found = false;
    for (size_t i = 0; i < text.length; i++)
        found |= ((signed char)text.bytes[i] <= 0) | (text.bytes[i] == '\x1b');
    return found;
}

bool list_doubt_encoding(const list_file *file, bool ignore_case, input_error *warning)
{
    const char *wide = first_wide_line_end(file->text), *accent = NULL;
    const char *place = wide ? wide : first_invalid_byte(file->text, &accent);
    if (place) {
        input_fail(warning, file->name, list_line_of(file->text, place),
                   "%s, so the list is taken as bytes; name its encoding with --list-encoding, as "
                   "in --list-encoding %s",
                   wide ? "NUL beside a line end suggests UTF-16 without a mark"
                        : "this is not valid UTF-8",
                   wide ? "UTF-16LE" : "windows-1252");
        if (ignore_case && !wide)
            input_error_append(warning, ". Without that, " ONLY_ASCII_FOLDS);
    } else if ((place = accent)) {
        input_fail(warning, file->name, list_line_of(file->text, place),
                   "an accent is stored apart from its letter (NFD), and matches only text that is "
                   "stored so too; most is not, and 'uconv -x nfc' converts the list");
    } else if ((place = first_color_code(file->text))) {
        input_fail(warning, file->name, list_line_of(file->text, place),
                   "the list holds a terminal's colour codes, which must match too");
    }
    return place != NULL;
}

/* Indicators */

static trawl_indicator_kind kind_of(list_span text)
{
    return trawl_indicator_kind_of((trawl_pattern){text.bytes, text.length});
}

static bool is_made_of(list_span text, const char *members)
{
    size_t at = 0;
    while (at < text.length && text.bytes[at] && strchr(members, text.bytes[at]))
        at++;
    return at == text.length;
}

/* Quick if the part's first byte is rare. */
static bool holds(list_span text, const char *part)
{
    const char *first = memchr(text.bytes, *part, text.length);
    return first && memmem(first, text.length - (size_t)(first - text.bytes), part, strlen(part));
}

static bool has_two_dots(list_span text)
{
    return memchr(text.bytes, '.', text.length) != memrchr(text.bytes, '.', text.length);
}

#define HEX_DIGITS "0123456789abcdefABCDEF"

/* "203.0.113.256", "203.0.113.0/33", "203.0.113.x", "2001:db8::/129". */
static bool is_damaged_address(list_span entry)
{
    char last = entry.bytes[entry.length - 1];
    if (!isxdigit((unsigned char)entry.bytes[0]) || (last > 'f' && last != 'x'))
        return false;
    trawl_indicator_kind kind = kind_of(entry);
    if (kind == TRAWL_INDICATOR_ADDRESS || kind == TRAWL_INDICATOR_ADDRESS_PORT ||
        kind == TRAWL_INDICATOR_RANGE)
        return false;
    return (is_made_of(entry, "0123456789./:- x") && has_two_dots(entry) && !holds(entry, "/x")) ||
           (is_made_of(entry, HEX_DIGITS ":/") && holds(entry, "::"));
}

/* One digit short of MD5, SHA-1 or SHA-256, or one over. */
static bool is_damaged_digest(list_span entry)
{
    size_t length = entry.length;
    return (length == 31 || length == 33 || length == 39 || length == 41 || length == 63 ||
            length == 65) &&
           is_made_of(entry, HEX_DIGITS);
}

static bool has_false_wildcard(list_span entry)
{
    return holds(entry, "*") && holds(entry, ".") && !holds(entry, " ") &&
           kind_of(entry) != TRAWL_INDICATOR_DOMAIN && kind_of(entry) != TRAWL_INDICATOR_RANGE;
}

static bool has_markup(list_span entry)
{
    return (holds(entry, "</") || holds(entry, "<br")) && kind_of(entry) == TRAWL_INDICATOR_TEXT;
}

static bool is_still_defanged(list_span entry)
{
    bool has_sign =
        (entry.length > 4 && strncasecmp(entry.bytes, "hxxp", 4) == 0) || holds(entry, "[.") ||
        (holds(entry, "]") && (holds(entry, ".]") || holds(entry, "[:/") || holds(entry, "[s]")));
    return has_sign && kind_of(entry) == TRAWL_INDICATOR_TEXT;
}

/* The curly quotes of a word processor have three bytes. */
static bool is_enclosed_value(list_span entry)
{
    size_t sign = strchr("([\"'", entry.bytes[0]) ? 1 : entry.bytes[0] == '\xe2' ? 3 : 0;
    return sign > 0 && entry.length > 2 * sign && kind_of(entry) == TRAWL_INDICATOR_TEXT &&
           kind_of((list_span){entry.bytes + sign, entry.length - 2 * sign}) !=
               TRAWL_INDICATOR_TEXT;
}

const char *list_doubt_indicator(list_span entry)
{
    if (is_damaged_address(entry))
        return "is no valid address or range, and matches only itself";
    if (is_damaged_digest(entry))
        return "has a digit too few or too many for a digest, and matches only itself";
    if (has_false_wildcard(entry))
        return "has a * that matches only itself; "
               "the wildcards are those of *.bad.example and 203.0.113.*";
    if (has_markup(entry))
        return "has the markup of a web page, which must match too";
    if (is_still_defanged(entry))
        return "is defanged in an unknown way, and matches only itself; write it as "
               "hxxp://bad[.]example";
    if (is_enclosed_value(entry))
        return "has brackets or quotes around it, which must match too";
    return NULL;
}

/* Tables */

/* A table of one column shows only by its quotes. */
static bool is_all_quoted(list_span text)
{
    list_lines lines = list_lines_open(text);
    size_t quoted = 0;
    for (list_span line; list_lines_next(&lines, &line);) {
        if (line.length == 0)
            continue;
        if (line.length < 2 || line.bytes[0] != '"' || line.bytes[line.length - 1] != '"')
            return false;
        quoted++;
    }
    return quoted >= 2;
}

bool list_doubt_lines(const list_file *file, const list_table *table, input_error *warning)
{
    bool named = file->is_sheet || strcasestr(file->name, ".csv") || strcasestr(file->name, ".tsv");
    if (!table->declared && !table->even && !(named && table->separator != '\n') &&
        !is_all_quoted(file->text))
        return false;
    input_fail(warning, file->name, 0,
               "this looks like a table, but each whole line is taken as a pattern; "
               "--column chooses a column");
    return true;
}
