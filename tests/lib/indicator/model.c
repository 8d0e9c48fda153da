#include "lib/indicator/model.h"

#include <arpa/inet.h>
#include <ctype.h>
#include <regex.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <utf8proc.h>

enum { PAD = 64, LONGEST_ADDRESS = 72 };

/* A text with NULs around it, and for each byte the part of the written text that it came from. */
typedef struct {
    char room[PAD + MODEL_TEXT_ROOM + 2 * PAD], *text;
    int length, starts[MODEL_TEXT_ROOM], ends[MODEL_TEXT_ROOM];
    const char *written;
    bool decoded, ignore_case;
    match_list found;
} reading;

static bool in(const char *set, char byte)
{
    return byte != '\0' && strchr(set, byte);
}

/* In a form, H is a hex digit, D a decimal one, O an octal one, and all else is itself. */
static bool has_form(const char *at, const char *form)
{
    for (; *form; form++, at++)
        if (*form == 'H'   ? !isxdigit((unsigned char)*at)
            : *form == 'D' ? !isdigit((unsigned char)*at)
            : *form == 'O' ? !in("01234567", *at)
                           : *at != *form)
            return false;
    return true;
}

static int number_in(const char *digits, int count, int base)
{
    char copy[8] = "";
    return (int)strtol(memcpy(copy, digits, (size_t)count), NULL, base);
}

static void read_text(reading *out, const char *text, bool decoded)
{
    static const char *const forms[] = {"%25HH", "%HH", "\\xHH", "\\uHHHH", "\\/",
                                        "\\\"",  "(D)", "(DD)",  "#011",    "&amp;"};
    memset(out->room, 0, sizeof out->room);
    out->text = out->room + PAD;
    out->written = text;
    out->length = 0;
    out->decoded = decoded;
    for (int at = 0, length; text[at]; at += length) {
        size_t form = decoded ? 0 : 10;
        while (form < 10 && !has_form(text + at, forms[form]))
            form++;
        form = form == 7 && number_in(text + at + 1, 2, 10) > 63 ? 10 : form;
        length = form < 10 ? (int)strlen(forms[form]) : 1;
        uint8_t bytes[4] = {form < 3   ? (uint8_t)number_in(text + at + length - 2, 2, 16)
                            : form < 6 ? (uint8_t)text[at + 1]
                            : form < 8 ? '.'
                            : form < 9 ? '\t'
                                       : (uint8_t)text[at]};
        int size =
            form == 3 ? (int)utf8proc_encode_char(number_in(text + at + 2, 4, 16), bytes) : 1;
        for (int i = 0; i < size; i++) {
            out->starts[out->length] = at;
            out->ends[out->length] = at + (bytes[0] == (uint8_t)text[at] ? 1 : length);
            out->text[out->length++] = (char)bytes[i];
        }
    }
}

/* The character that an escape before `at` stands for, or -1. */
static int escaped_before(const char *at)
{
    static const char *const colors[] = {"\33[Dm",      "\33[DDm", "\33[DD;DDm", "\33[K",
                                         "\\u001b[DDm", "#033[Dm", "\33[DJ"};
    for (size_t i = 0; i < sizeof colors / sizeof *colors; i++)
        if (has_form(at - strlen(colors[i]), colors[i]))
            return ' ';
    if (at[-2] == '\\' && in("nrt", at[-1]))
        return ' ';
    int byte = has_form(at - 3, "%HH") || has_form(at - 5, "%25HH") || has_form(at - 4, "\\xHH")
                   ? number_in(at - 2, 2, 16)
               : has_form(at - 4, "#OOO") ? number_in(at - 3, 3, 8)
                                          : -1;
    return byte > 127 ? ' ' : has_form(at - 6, "\\uHHHH") ? number_in(at - 4, 4, 16) : byte;
}

static int letter_from(const char *at)
{
    utf8proc_int32_t letter;
    return utf8proc_iterate((const uint8_t *)at, 4, &letter) > 0 ? letter : 0;
}

static int letter_until(const char *at)
{
    utf8proc_int32_t letter;
    for (int size = 1; size <= 4; size++)
        if (utf8proc_iterate((const uint8_t *)at - size, size, &letter) == size)
            return letter;
    return 0;
}

/* The classes of the letters that the tests use: hex, other ASCII, other Latin, Cyrillic, '-', '_'.
 */
static char class_of(int letter)
{
    if (letter < 128)
        return (char)(isxdigit(letter)                 ? 'h'
                      : isalnum(letter)                ? 'a'
                      : letter == '-' || letter == '_' ? letter
                                                       : ' ');
    return (char)(letter >= 0xc0 && letter < 0x250    ? 'l'
                  : letter >= 0x400 && letter < 0x480 ? 'c'
                                                      : ' ');
}

/* The classes that hide a text with this letter at its end, and those that hide a name. */
static const char *hiding_text(int edge)
{
    return class_of(edge) == 'c' ? "halc" : in("hal", class_of(edge)) ? "hal" : "";
}

static const char *hiding_name(int edge)
{
    return class_of(edge) == 'c' ? "halc-_" : "hal-_";
}

static bool clear_before(const char *at, const char *hiding)
{
    return !in(hiding, class_of(letter_until(at))) ||
           (escaped_before(at) >= 0 && !in(hiding, class_of(escaped_before(at))));
}

static bool name_ends(const char *end)
{
    int edge = letter_until(end);
    return *end == '.' ? !in(class_of(edge) == 'c' ? "halc" : "hal", class_of(letter_from(end + 1)))
                       : !in(hiding_name(edge), class_of(letter_from(end)));
}

static bool number_precedes(const char *at)
{
    const char *first = at - 1;
    while (isdigit((unsigned char)first[-1]))
        first--;
    bool label = isalpha((unsigned char)first[-1]) &&
                 !(in("vV", first[-1]) && !isalnum((unsigned char)first[-2]));
    return at[-1] == '.' && first < at - 1 && !label && escaped_before(at - 1) < 0;
}

/* How many bytes a sign of `signs` and a number take at `at`, or 0. */
static int signed_number(const char *at, const char *signs)
{
    int digits = in(signs, *at) ? (int)strspn(at + 1, "0123456789") : 0;
    return digits > 0 && !isalpha((unsigned char)at[1 + digits]) ? 1 + digits : 0;
}

static int port_at(const char *at, const char *signs)
{
    int length = signed_number(at, signs);
    return length > 0 && length <= 6 && number_in(at + 1, length - 1, 10) < 65536
               ? number_in(at + 1, length - 1, 10)
               : -1;
}

static void add(reading *in_hand, const char *start, const char *end, size_t entry)
{
    int from = in_hand->starts[start - in_hand->text], to = in_hand->ends[end - 1 - in_hand->text];
    if (!in_hand->decoded || to - from != end - start)
        collect_matches(&in_hand->found,
                        &(trawl_match){(uint64_t)from, (uint64_t)to, (uint32_t)entry}, 1);
}

/* Addresses */

static bool fits(int which, const char *text)
{
    static const char *const expressions[] = {"^([0-9]{1,3}\\.){3}[0-9]{1,3}(\\.in-addr\\.arpa)?$",
                                              "^([0-9a-f]\\.){32}ip6\\.arpa$",
                                              "^([0-9a-f]\\.)*ip6\\.arpa"};
    static regex_t compiled[3];
    static bool ready[3];
    if (!ready[which] &&
        regcomp(&compiled[which], expressions[which], REG_EXTENDED | REG_ICASE | REG_NOSUB) != 0)
        abort();
    ready[which] = true;
    return regexec(&compiled[which], text, 0, NULL, 0) == 0;
}

/* Takes the zeros off the front of dotted parts, which inet_pton refuses. */
static bool parse_ipv6(const char *start, const char *end, uint8_t value[16])
{
    char text[2 * LONGEST_ADDRESS] = "", *out = text;
    const char *dotted = memchr(start, '.', (size_t)(end - start)) ? end : NULL;
    while (dotted && dotted > start && dotted[-1] != ':')
        dotted--;
    for (const char *at = start; at < end; at++) {
        bool first = out == text || in(":.", out[-1]);
        size_t digits = strspn(at, "0123456789");
        if (!(dotted && at >= dotted && first && *at == '0' && digits > 1 && digits <= 3 &&
              at + 1 < end))
            *out++ = *at;
    }
    return inet_pton(AF_INET6, text, value) == 1;
}

static bool is_lone_ipv6(const char *start, const char *end, uint8_t value[16])
{
    return clear_before(start, "ha") && !isalnum((unsigned char)*end) &&
           parse_ipv6(start, end, value);
}

static bool is_in_longer_ipv6(const char *start, const char *end)
{
    uint8_t value[16];
    for (const char *from = start; from == start || in("0123456789abcdefABCDEF:", *from); from--)
        for (const char *to = end; to == end || in("0123456789abcdefABCDEF:.", to[-1]); to++)
            if (to - from > end - start && to - from < LONGEST_ADDRESS &&
                (from == start || !in("%#", from[-1])) && is_lone_ipv6(from, to, value))
                return true;
    return false;
}

/* Returns '4' or '6' for the way in which the stretch spells an address, or 0. */
static char address_in(const char *start, const char *end, uint8_t value[16])
{
    char text[2 * LONGEST_ADDRESS] = "::ffff:",
                  *copy = memcpy(text + 7, start, (size_t)(end - start));
    if (memchr(start, ':', (size_t)(end - start)))
        return is_lone_ipv6(start, end, value) && !is_in_longer_ipv6(start, end) ? '6' : 0;
    if (end - start == LONGEST_ADDRESS && fits(1, copy)) {
        for (int i = 0; i < 16; i++)
            value[15 - i] = (uint8_t)(number_in(start + 4 * i, 1, 16) +
                                      16 * number_in(start + 4 * i + 2, 1, 16));
        return '6';
    }
    if (end - start < 7 || !isalnum((unsigned char)end[-1]) || !fits(0, copy) ||
        number_precedes(start))
        return 0;
    bool reverse = !isdigit((unsigned char)end[-1]);
    if (!parse_ipv6(text, copy + (end - start) - (reverse ? 13 : 0), value))
        return 0;
    if (reverse) {
        memcpy(value + 12, (uint8_t[]){value[15], value[14], value[13], value[12]}, 4);
        return '4';
    }
    int next = signed_number(end, ".");
    return isalnum((unsigned char)*end) || strncasecmp(end, ".in-addr.arpa", 13) == 0 ||
                   fits(2, start) ||
                   (next && (port_at(end, ".") < 0 || signed_number(end + next, ".")))
               ? 0
               : '4';
}

static void add_address(reading *in_hand, const meaning *entry, size_t number, const char *start,
                        const char *end, char family, const uint8_t value[16])
{
    static const uint8_t mapped[12] = {[10] = 255, [11] = 255};
    bool of_ipv4 = memcmp(entry->first, mapped, 12) == 0;
    bool dotted =
        family == '6' && end - start < LONGEST_ADDRESS && memchr(start, '.', (size_t)(end - start));
    if (memcmp(value, entry->first, 16) < 0 || memcmp(value, entry->last, 16) > 0 ||
        (of_ipv4 ? dotted : family == '4'))
        return;
    int mapping = strncasecmp(start - 8, "[::ffff:", 8) == 0 ? 7 : 0;
    int bracket = start[-1 - mapping] == '[' && *end == ']',
        port = entry->port < 0 ? -1 : port_at(end + bracket, ":.");
    if (port < 0)
        add(in_hand, start, end, number);
    else if (port == entry->port)
        add(in_hand, start - (bracket ? 1 + mapping : 0),
            end + bracket + signed_number(end + bracket, ":."), number);
}

static void seek_addresses(reading *in_hand, const meaning *entries, size_t count)
{
    for (const char *start = in_hand->text; start < in_hand->text + in_hand->length; start++)
        for (const char *end = start + 1;
             end - start <= LONGEST_ADDRESS && clear_before(start, "ha") &&
             in("0123456789abcdef:.-inpr", (char)tolower((unsigned char)end[-1]));
             end++) {
            uint8_t value[16];
            char family = address_in(start, end, value);
            for (size_t i = 0; family && i < count; i++)
                if (entries[i].kind >= TRAWL_INDICATOR_ADDRESS &&
                    entries[i].kind <= TRAWL_INDICATOR_RANGE)
                    add_address(in_hand, &entries[i], i, start, end, family, value);
        }
}

/* All else. Each of these takes a part off the text, and gives NULL if it is not there. */

static const char *past(const char *at, const char *part, bool ignore_case)
{
    for (utf8proc_int32_t wanted, seen; at && *part;) {
        utf8proc_ssize_t size = utf8proc_iterate((const uint8_t *)part, -1, &wanted);
        if (utf8proc_iterate((const uint8_t *)at, 4, &seen) != size ||
            (ignore_case ? utf8proc_tolower(seen) != utf8proc_tolower(wanted) : seen != wanted))
            return NULL;
        at += size;
        part += size;
    }
    return at;
}

static void add_text(reading *in_hand, const char *start, const char *end, size_t number)
{
    if (end && clear_before(start, hiding_text(letter_from(start))) &&
        !in(hiding_text(letter_until(end)), class_of(letter_from(end))))
        add(in_hand, start, end, number);
}

static void seek_text(reading *in_hand, const meaning *entry, size_t number, const char *start)
{
    char doubled[2 * ENTRY_ROOM] = "", *out = doubled;
    for (const char *at = entry->listed; *at; at++)
        for (int copies = *at == '\\' ? 2 : 1; copies > 0; copies--)
            *out++ = *at;
    add_text(in_hand, start, past(start, entry->listed, in_hand->ignore_case), number);
    if (!strstr(doubled, entry->listed))
        add_text(in_hand, start, past(start, doubled, in_hand->ignore_case), number);
}

static void seek_url(reading *in_hand, const meaning *entry, size_t number, const char *start,
                     const char *host_end)
{
    static reading plain_path;
    read_text(&plain_path, entry->path, true);
    bool usual = entry->port < 0 || entry->port == 80 || entry->port == 443;
    char port[16], in_column[16];
    (void)snprintf(port, sizeof port, ":%d", entry->port);
    (void)snprintf(in_column, sizeof in_column, "%.8s\t", port);
    const char *joints[] = {"\t", usual ? ":80" : port, usual ? ":443" : in_column, ""};
    if (isdigit((unsigned char)host_end[-1])
            ? !clear_before(start, "ha") || number_precedes(start)
            : !clear_before(start, hiding_name(letter_from(start))))
        return;
    const char *scheme = start - 3;
    while (*entry->scheme && has_form(start - 3, "://") && isalpha((unsigned char)scheme[-1]) &&
           escaped_before(scheme) < 0)
        scheme--;
    for (int i = 0; i < (usual ? 8 : 6); i++) {
        const char *end = past(past(host_end, joints[i / 2], true),
                               i % 2 ? plain_path.text : entry->path, in_hand->ignore_case);
        if (end && !in(hiding_text(letter_until(end)), class_of(letter_from(end))))
            add(in_hand, scheme < start - 3 ? scheme : start, end, number);
    }
}

static bool user_starts(const char *at)
{
    return clear_before(in(".-+", at[-1]) ? at - 1 : at, "hal_");
}

/* The "(3)" that opens a name of Windows DNS is no dot. */
static bool has_subdomain(const reading *in_hand, const char *start)
{
    if (start[-1] != '.')
        return escaped_before(start) == '.';
    int dot = in_hand->starts[start - 1 - in_hand->text];
    return in_hand->written[dot] != '(' || (dot > 0 && !in(" \t\n\"", in_hand->written[dot - 1]));
}

static void seek_at(reading *in_hand, const meaning *entry, size_t number, const char *start)
{
    const char *end = past(start, entry->listed, true);
    if (entry->kind == TRAWL_INDICATOR_TEXT ||
        (entry->kind == TRAWL_INDICATOR_RANGE && strchr(entry->listed, '*')))
        seek_text(in_hand, entry, number, start);
    if (entry->kind == TRAWL_INDICATOR_DIGEST && end && clear_before(start, "h") &&
        !isxdigit((unsigned char)*end))
        add(in_hand, start, end, number);
    for (size_t i = 0; i < 2 && entry->hosts[i][0]; i++) {
        if (!(end = past(past(start, entry->user, true), entry->hosts[i], true)))
            continue;
        if (entry->kind == TRAWL_INDICATOR_URL)
            seek_url(in_hand, entry, number, start, end);
        else if (name_ends(end) &&
                 (entry->subdomains_only ? has_subdomain(in_hand, start)
                  : *entry->user         ? user_starts(start)
                                         : clear_before(start, hiding_name(letter_from(start)))))
            add(in_hand, start, end, number);
    }
}

match_list model_matches(const meaning *entries, size_t count, const char *text, bool ignore_case)
{
    static reading in_hand;
    in_hand.found = (match_list){0};
    in_hand.ignore_case = ignore_case;
    for (int decoded = 0; decoded < 2; decoded++) {
        read_text(&in_hand, text, decoded);
        seek_addresses(&in_hand, entries, count);
        for (size_t i = 0; i < count; i++)
            for (int at = 0; at < in_hand.length; at++)
                seek_at(&in_hand, &entries[i], i, in_hand.text + at);
    }
    match_list all = in_hand.found, once = {0};
    for (size_t i = 0; i < all.count; i++) {
        bool repeated = false;
        for (size_t k = 0; k < all.count; k++)
            repeated |= all.matches[k].end == all.matches[i].end &&
                        all.matches[k].pattern == all.matches[i].pattern &&
                        (all.matches[k].start == all.matches[i].start
                             ? k < i
                             : all.matches[k].start > all.matches[i].start);
        if (!repeated)
            collect_matches(&once, &all.matches[i], 1);
    }
    free(all.matches);
    sort_matches(once);
    return once;
}
