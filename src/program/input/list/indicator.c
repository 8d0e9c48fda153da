#include "input/list/indicator.h"

#include <string.h>
#include <strings.h>

#include "system/libc.h"

static bool begins_with(const char *at, const char *end, const char *prefix)
{
    size_t length = strlen(prefix);
    return (size_t)(end - at) >= length && strncasecmp(at, prefix, length) == 0;
}

static bool is_opening(char byte)
{
    return byte == '[' || byte == '(' || byte == '{';
}

static char *remove_brackets(char *at, const char *end)
{
    static const struct {
        const char *fanged, *plain;
    } forms[] = {{"[.]", "."}, {"(.)", "."},     {"{.}", "."}, {"[dot]", "."}, {"(dot)", "."},
                 {"[:]", ":"}, {"[://]", "://"}, {"[/]", "/"}, {"[@]", "@"},   {"[at]", "@"}};
    enum { FORM_COUNT = sizeof forms / sizeof *forms };
    while (at < end && !is_opening(*at))
        at++;
    char *out = at;
    while (at < end) {
        size_t form = is_opening(*at) ? 0 : FORM_COUNT;
        while (form < FORM_COUNT && !begins_with(at, end, forms[form].fanged))
            form++;
        if (form == FORM_COUNT) {
            *out++ = *at++;
        } else {
            out = mempcpy(out, forms[form].plain, strlen(forms[form].plain));
            at += strlen(forms[form].fanged);
        }
    }
    return out;
}

/* Only as a scheme: a made-up domain may well have these four letters in it. */
static void restore_schemes(char *start, char *end)
{
    for (char *at = start; (at = memchr(at, ':', (size_t)(end - at))); at++) {
        char *stop = at > start && (at[-1] | ' ') == 's' ? at - 1 : at;
        if (stop - start >= 4 && begins_with(stop - 4, end, "hxxp"))
            stop[-3] = stop[-2] = stop[-4] == 'H' ? 'T' : 't';
    }
}

list_span indicator_refang(list_span text)
{
    char *end = remove_brackets(text.bytes, text.bytes + text.length);
    restore_schemes(text.bytes, end);
    return (list_span){text.bytes, (size_t)(end - text.bytes)};
}

static bool all_among(const char *at, const char *end, const char *allowed)
{
    while (at < end && *at && strchr(allowed, *at))
        at++;
    return at == end;
}

static bool is_range(const char *start, const char *end)
{
    const char *slash = end - 1;
    while (slash > start && end - slash <= 3 && *slash >= '0' && *slash <= '9')
        slash--;
    if (*slash != '/' || slash == end - 1)
        return false;
    size_t length = (size_t)(slash - start);
    return memchr(start, ':', length)
               ? all_among(start, slash, "0123456789abcdefABCDEF:")
               : memchr(start, '.', length) && all_among(start, slash, "0123456789.");
}

/* Proxies write ".bad.example", and zone files "bad.example.". */
static bool is_dotted_domain(const char *start, const char *end)
{
    return (*start == '.' || end[-1] == '.') && end - start > 2 &&
           memchr(start + 1, '.', (size_t)(end - start - 2)) &&
           all_among(start, end,
                     "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_.");
}

const char *indicator_doubt(list_span text)
{
    const char *end = text.bytes + text.length;
    if (text.bytes[0] == '*' && begins_with(text.bytes, end, "*."))
        return "a wildcard (a domain matches its subdomains without one)";
    if (is_dotted_domain(text.bytes, end))
        return "a domain (which has no dot at either end)";
    if (is_range(text.bytes, end))
        return "a range of addresses";
    const char *sign = memchr(text.bytes, '#', text.length);
    if (sign && sign > text.bytes && (sign[-1] == ' ' || sign[-1] == '\t'))
        return "an indicator with a comment after it";
    return NULL;
}
