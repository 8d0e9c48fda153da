#include "input/list/refang.h"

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

/* With the blanks on both sides of one, as in "bad [.] example". */
static char *remove_brackets(char *start, const char *end)
{
    static const struct {
        const char *fanged, *plain;
    } forms[] = {{"[.]", "."},   {"(.)", "."},     {"{.}", "."}, {"[dot]", "."}, {"(dot)", "."},
                 {"[:]", ":"},   {"[://]", "://"}, {"[/]", "/"}, {"[@]", "@"},   {"[at]", "@"},
                 {"{dot}", "."}, {"(at)", "@"},    {"(@)", "@"}};
    enum { FORM_COUNT = sizeof forms / sizeof *forms };
    char *at = start;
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
            at += strlen(forms[form].fanged);
            bool is_spaced = out > start && out[-1] == ' ' && at < end && *at == ' ';
            out = mempcpy(out - is_spaced, forms[form].plain, strlen(forms[form].plain));
            at += is_spaced;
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

list_span list_refang(list_span text)
{
    char *end = remove_brackets(text.bytes, text.bytes + text.length);
    restore_schemes(text.bytes, end);
    return (list_span){text.bytes, (size_t)(end - text.bytes)};
}
