#include "lib/indicator/samples.h"

#include <arpa/inet.h>
#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "support/check.h"
#include "support/random.h"

#define ONE_OF(seed, ...)                                                                          \
    ((const char *const[]){                                                                        \
        __VA_ARGS__})[random_below(seed, COUNT_OF(((const char *const[]){__VA_ARGS__})))]

__attribute__((format(printf, 2, 3))) static void put(char *text, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    (void)vsnprintf(text + strlen(text), ENTRY_ROOM, format, values);
    va_end(values);
}

static bool is_ipv4(const uint8_t value[16])
{
    return value[0] == 0 && value[10] == 255;
}

static void random_address(uint64_t *seed, uint8_t value[16])
{
    assert_int_equal(inet_pton(AF_INET6,
                               ONE_OF(seed, "::ffff:203.0.113.7", "::ffff:1.2.3.4",
                                      "::ffff:7.113.0.203", "::ffff:1.0.0.2", "2001:db8::7",
                                      "2001:db8:0:a:b:c:d:e", "2001:db8::7:443", "fe80::"),
                               value),
                     1);
    value[15] += (uint8_t)(random_below(seed, 3) * random_below(seed, 3));
}

/* The plainest ways come first, and only those below `ways` are taken. */
static void put_address(uint64_t *seed, const uint8_t value[16], size_t ways, char *text)
{
    const uint8_t *last = value + 12;
    size_t way = random_below(seed, ways);
    char plain[INET6_ADDRSTRLEN];
    if (is_ipv4(value) && way < 2)
        put(text, way ? "%03d.%03d.%02d.%03d" : "%d.%d.%d.%d", last[0], last[1], last[2], last[3]);
    else if (is_ipv4(value) && way == 4)
        put(text, "%d.%d.%d.%d.in-addr.arpa", last[3], last[2], last[1], last[0]);
    else if (way == 0 || way == 3)
        put(text, "%s", inet_ntop(AF_INET6, value, plain, sizeof plain));
    for (size_t i = 0; i < 16 && (way == 2 || (way == 1 && !is_ipv4(value))); i += 2)
        put(text, way == 1 ? "%s%04x" : "%s%x", i ? ":" : "", value[i] * 256 + value[i + 1]);
    for (size_t i = 16; i-- > 0 && (way == 5 || (way == 4 && !is_ipv4(value)));)
        put(text, "%x.%x.%s", value[i] % 16, value[i] / 16, i ? "" : "ip6.arpa");
}

static void make_range(uint64_t *seed, meaning *entry)
{
    bool ipv4 = is_ipv4(entry->first);
    size_t form = random_below(seed, ipv4 ? 3 : 2),
           hosts = form == 2 ? 8 : random_below(seed, ipv4 ? 33 : 129);
    if (form == 2)
        put(entry->listed, "%d.%d.%d.*", entry->first[12], entry->first[13], entry->first[14]);
    else
        put_address(seed, entry->first, 2, entry->listed);
    if (form == 1) {
        entry->last[15] += (uint8_t)random_below(seed, 4);
        entry->last[14] += (uint8_t)random_below(seed, 2);
        put(entry->listed, "%s", ONE_OF(seed, "-", " - "));
        put_address(seed, entry->last, 2, entry->listed);
        return;
    }
    if (form == 0)
        put(entry->listed, "/%zu", (ipv4 ? 32 : 128) - hosts);
    for (size_t bit = 0; bit < hosts; bit++) {
        entry->first[15 - bit / 8] &= (uint8_t) ~(1 << bit % 8);
        entry->last[15 - bit / 8] |= (uint8_t)(1 << bit % 8);
    }
}

static void make_value(uint64_t *seed, meaning *entry)
{
    random_address(seed, entry->first);
    memcpy(entry->last, entry->first, sizeof entry->last);
    if (entry->kind == TRAWL_INDICATOR_RANGE) {
        make_range(seed, entry);
        return;
    }
    bool has_port = entry->kind == TRAWL_INDICATOR_ADDRESS_PORT,
         bracketed = has_port && !is_ipv4(entry->first);
    put(entry->listed, "%s", bracketed ? "[" : "");
    put_address(seed, entry->first, has_port ? 2 : 6, entry->listed);
    if (has_port)
        put(entry->listed, "%s%s%d", bracketed ? "]" : "", ONE_OF(seed, ":", "|"),
            entry->port = random_below(seed, 2) ? 443 : 51234);
}

static void make_name(uint64_t *seed, bool international, meaning *entry)
{
    static const char *const names[][2] = {{"bad.example", ""},
                                           {"ad.example", ""},
                                           {"www.bad.example", ""},
                                           {"not-bad.example", ""},
                                           {"_x.bad.example", ""},
                                           {"a.b", ""},
                                           {"1.2.3.4.example", ""},
                                           {"bücher.example", "xn--bcher-kva.example"},
                                           {"пример.рф", "xn--e1afmkfd.xn--p1ai"}};
    const char *const *name = names[random_below(seed, COUNT_OF(names) - (international ? 0 : 2))];
    size_t listed = *name[1] ? random_below(seed, 2) : 0;
    bool url = entry->kind == TRAWL_INDICATOR_URL;
    put(entry->hosts[0], "%s",
        url && random_below(seed, 5) == 0 && !*name[1] ? "203.0.113.7" : name[listed]);
    put(entry->hosts[1], "%s", name[!listed]);
    if (entry->kind == TRAWL_INDICATOR_EMAIL) {
        put(entry->listed, "%s%s", entry->user = ONE_OF(seed, "bob@", "jim.bob@", "b+1@"),
            entry->hosts[0]);
    } else if (url) {
        entry->scheme = ONE_OF(seed, "", "http", "https");
        entry->path = ONE_OF(seed, "/x.exe", "/Dir/", "/a%20b?c=d&e", "/?a&amp;b", "/x");
        entry->port = (int[]){-1, -1, -1, 80, 8080}[random_below(seed, 5)];
        put(entry->listed, "%s%s%s", entry->scheme, *entry->scheme ? "://" : "", entry->hosts[0]);
        put(entry->listed, entry->port < 0 ? "%.0d%s" : ":%d%s", entry->port < 0 ? 0 : entry->port,
            entry->path);
    } else {
        const char *front = ONE_OF(seed, "", "", "", "*.", ".", "http://");
        entry->subdomains_only = strchr(front, '.');
        put(entry->listed, "%s%s%s", front, entry->hosts[0],
            *front == 'h' ? ONE_OF(seed, "", "/") : ONE_OF(seed, "", "", "."));
    }
}

meaning random_entry(uint64_t *seed, bool international)
{
    meaning entry = {.kind = (trawl_indicator_kind)random_below(seed, TRAWL_INDICATOR_DIGEST + 1),
                     .port = -1,
                     .scheme = "",
                     .user = "",
                     .path = ""};
    if (entry.kind == TRAWL_INDICATOR_TEXT)
        put(entry.listed, "%s",
            ONE_OF(seed, "evil.exe", "/gate.php", "${jndi:", "C:\\Users\\x.exe", "\\\\.\\pipe\\x",
                   "dir\\", "100%", "Mozilla/5.0 (X)", "école", "вирус", "病毒", "-", "\"q\""));
    else if (entry.kind <= TRAWL_INDICATOR_RANGE)
        make_value(seed, &entry);
    else if (entry.kind != TRAWL_INDICATOR_DIGEST)
        make_name(seed, international, &entry);
    else
        for (size_t eights = (size_t[]){4, 5, 7, 8, 12, 16}[random_below(seed, 6)]; eights > 0;
             eights--)
            put(entry.listed, "%s", random_below(seed, 16) ? "20abCDef" : "00000000");
    return entry;
}

static void put_spelling(uint64_t *seed, const meaning *entry, char *text)
{
    if (entry->hosts[0][0]) {
        bool url = entry->kind == TRAWL_INDICATOR_URL;
        put(text, "%s%s%s", url ? ONE_OF(seed, "", "http://", "ftp://") : "", entry->user,
            entry->hosts[entry->hosts[1][0] && random_below(seed, 2)]);
        put(text, "%s%s",
            url ? ONE_OF(seed, "", "", "", ":80", ":443", ":8080", "\t", ":8080\t", "#011") : "",
            entry->path);
    } else if (entry->kind == TRAWL_INDICATOR_TEXT || entry->kind == TRAWL_INDICATOR_DIGEST) {
        size_t copies = 1 + random_below(seed, 2);
        for (const char *at = entry->listed; *at; at++)
            put(text, "%.*s", *at == '\\' ? (int)copies : 1, *at == '\\' ? "\\\\" : at);
    } else {
        bool bracketed = random_below(seed, 5) == 0;
        put(text, "%s", bracketed ? "[" : "");
        put_address(seed, random_below(seed, 2) ? entry->first : entry->last, 6, text);
        put(text, "%s%s", bracketed ? "]" : "",
            ONE_OF(seed, "", "", "", ":443", ".443", ":51234", "/443", ":80"));
    }
}

/* Adds a spelling in another case, or with some of its bytes escaped. */
static void put_disguised(uint64_t *seed, const char *spelling, char *text)
{
    size_t way = random_below(seed, 16);
    for (const uint8_t *at = (const uint8_t *)spelling; *at; at++) {
        bool chosen = isalnum(*at) ? random_below(seed, 24) == 0 : random_below(seed, 3) > 0;
        if (way < 3 && chosen)
            put(text, way == 0 ? "%%%02X" : way == 1 ? "%%25%02x" : "\\x%02x", *at);
        else if (way == 3 && chosen && *at < 128)
            put(text, "\\u%04x", *at);
        else if (way == 4 && strchr("/\"", *at))
            put(text, "\\%c", *at);
        else if (way == 7 && *at == '&')
            put(text, "&amp;");
        else if (way == 5 && *at == '.')
            put(text, "(%zu)", strcspn((const char *)at + 1, ".") % 64);
        else
            put(text, "%c", way == 6 ? toupper(*at) : *at);
    }
}

static void put_neighbours(uint64_t *seed, char *text)
{
    for (size_t count = random_below(seed, 3); count > 0; count--)
        put(text, "%s",
            ONE_OF(seed, " ", " ", "\n", "\t", ".", ".", ":", "-", "_", "/", "=", "[", "]", "@",
                   "+", "\\", "%", "a", "g", "1", "99999", "é", "я", "中", "www.", ".com", "1.",
                   ".1", "v1.", "eth0.", ".1e100", "IPv6:", "dead:", "::", "\\n", "\\t", "\\x20",
                   "\\x41", "\\u00e9", "\\u4e2d", "%20", "%2F", "%41", "%67", "%2E", "%2520",
                   "%E4%B8%AD", "#011", "#101", "\33[0m", "\33[01;31m", "\33[K", "\33[2J",
                   "\\u001b[31m", "#033[0m", "(3)", ".in-addr.arpa"));
}

void random_text(uint64_t *seed, const meaning *entries, size_t count, bool as_listed, char *text)
{
    *text = '\0';
    for (size_t wanted = random_below(seed, MODEL_TEXT_ROOM / 2); strlen(text) <= wanted;) {
        const meaning *entry = &entries[random_below(seed, count)];
        char spelling[3 * ENTRY_ROOM] = "";
        put_neighbours(seed, text);
        if (as_listed) {
            put(text, "%s", entry->listed);
        } else {
            put_spelling(seed, entry, spelling);
            put_disguised(seed, spelling, text);
        }
        put_neighbours(seed, text);
        put(text, "%s", random_below(seed, 4) ? ONE_OF(seed, " ", ",") : "");
    }
}
