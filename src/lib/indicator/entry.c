#include "indicator/entry.h"

#include "base/bits.h"
#include "base/utf8.h"

typedef uint8_t sixteen_bytes __attribute__((vector_size(16)));

static trawl_pattern between(const uint8_t *start, const uint8_t *end)
{
    return (trawl_pattern){start, (size_t)(end - start)};
}

static const uint8_t *read_byte(const uint8_t *at, const uint8_t *end, uint8_t byte)
{
    return at && at < end && *at == byte ? at + 1 : NULL;
}

/* Lists of digests are the longest, so they are checked a vector at a time. */
static bool is_digest(const uint8_t *bytes, size_t length)
{
    if (length != 32 && length != 40 && length != 56 && length != 64 && length != 96 &&
        length != 128)
        return false;
    sixteen_bytes hex = ~(sixteen_bytes){0}, part;
    for (size_t at = 0; at < length; at += sizeof part) {
        memcpy(&part, bytes + min_size(at, length - sizeof part), sizeof part);
        hex &= (sixteen_bytes)((part - '0' < 10) | ((part | 0x20) - 'a' < 6));
    }
    uint64_t halves[2];
    memcpy(halves, &hex, sizeof halves);
    return (halves[0] & halves[1]) == UINT64_MAX;
}

/* Addresses and ranges */

static const uint8_t *read_address(const uint8_t *at, const uint8_t *end, address *value,
                                   unsigned *bits)
{
    const uint8_t *past = trawl_read_ipv4(at, end, value);
    *bits = past ? IPV4_BITS : ADDRESS_BITS;
    return past ? past : trawl_read_ipv6(at, end, value);
}

/* As a URL has it. */
static const uint8_t *read_host_address(const uint8_t *at, const uint8_t *end, address *value)
{
    unsigned bits;
    return read_byte(at, end, '[') ? read_byte(read_address(at + 1, end, value, &bits), end, ']')
                                   : trawl_read_ipv4(at, end, value);
}

static bool set_block(indicator_entry *entry, address hosts)
{
    entry->first &= ~hosts;
    entry->last = entry->first | hosts;
    return true;
}

/* What follows a slash: a length, or a mask such as 255.255.255.0. */
static bool read_prefix(const uint8_t *at, const uint8_t *end, unsigned bits,
                        indicator_entry *entry)
{
    uint32_t length;
    if (trawl_read_number(at, end, 3, bits, &length) == end)
        return set_block(entry, host_bits(bits - length));
    address mask;
    if (bits != IPV4_BITS || trawl_read_ipv4(at, end, &mask) != end)
        return false;
    uint32_t hosts = ~(uint32_t)mask;
    return (hosts & (hosts + 1)) == 0 && set_block(entry, hosts);
}

/* What follows the first address: "-203.0.113.9", or just "-9". */
static bool read_last(const uint8_t *at, const uint8_t *end, unsigned bits, indicator_entry *entry)
{
    at += read_byte(at, end, ' ') != NULL;
    if (!(at = read_byte(at, end, '-')))
        return false;
    at += read_byte(at, end, ' ') != NULL;
    unsigned last_bits = bits;
    uint32_t part;
    if (bits == IPV4_BITS && trawl_read_number(at, end, 3, UINT8_MAX, &part) == end)
        entry->last = (entry->first & ~host_bits(8)) | part;
    else if (read_address(at, end, &entry->last, &last_bits) != end)
        return false;
    return last_bits == bits && entry->first <= entry->last;
}

/* "203.0.113.*", "203.0.*.*" or "203.0.*". */
static bool read_wildcard(const uint8_t *at, const uint8_t *end, indicator_entry *entry)
{
    uint32_t number = 0, part;
    unsigned bits = IPV4_BITS;
    for (const uint8_t *past;
         bits > 8 && (past = read_byte(trawl_read_number(at, end, 3, UINT8_MAX, &part), end, '.'));
         at = past)
        number |= part << (bits -= 8);
    size_t length = (size_t)(end - at);
    if (bits == IPV4_BITS || length % 2 == 0 || length > bits / 4 ||
        memcmp(at, "*.*.*", length) != 0)
        return false;
    entry->first = from_ipv4(number);
    return set_block(entry, host_bits(bits));
}

static trawl_indicator_kind read_value(const uint8_t *at, const uint8_t *end,
                                       indicator_entry *entry)
{
    unsigned bits;
    const uint8_t *past = read_address(at, end, &entry->first, &bits);
    if (past && past < end &&
        (*past == '/' ? read_prefix(past + 1, end, bits, entry)
                      : read_last(past, end, bits, entry)))
        return TRAWL_INDICATOR_RANGE;
    if (!past && end[-1] == '*' && read_wildcard(at, end, entry))
        return TRAWL_INDICATOR_RANGE;
    if (!past)
        past = read_host_address(at, end, &entry->first);
    entry->last = entry->first;
    if (past == end)
        return TRAWL_INDICATOR_ADDRESS;
    if (past && (*past == ':' || *past == '|') && read_port(past + 1, end, &entry->port) == end)
        return TRAWL_INDICATOR_ADDRESS_PORT;
    entry->port = NO_PORT;
    past = trawl_read_reverse_name(at, end, &entry->first);
    entry->last = entry->first;
    return past == end || read_byte(past, end, '.') == end ? TRAWL_INDICATOR_ADDRESS
                                                           : TRAWL_INDICATOR_TEXT;
}

/* Names */

/* Endings such as .com, .sh, .py, .pl, .so and .zip are top-level domains, and so are not here. */
static bool is_file_extension(const uint8_t *at, const uint8_t *end)
{
    static const char extensions[][8] = {
        "7z",    "apk", "asp",   "aspx", "bak",  "bash",   "bat",  "bin",  "bmp",  "bz2",  "cfg",
        "cgi",   "chm", "class", "cmd",  "conf", "config", "cpl",  "css",  "csv",  "dat",  "db",
        "deb",   "dex", "dll",   "dmg",  "dmp",  "doc",    "docm", "docx", "dotm", "drv",  "dylib",
        "elf",   "eml", "exe",   "gif",  "gz",   "hta",    "htm",  "html", "ico",  "img",  "inf",
        "ini",   "iso", "jar",   "jpeg", "jpg",  "js",     "jse",  "json", "jsp",  "ko",   "lnk",
        "log",   "mp3", "mp4",   "msc",  "msi",  "ocx",    "pdb",  "pdf",  "php",  "pif",  "pkg",
        "plist", "png", "ppt",   "pptm", "pptx", "ps1",    "psm1", "pyc",  "rar",  "rb",   "reg",
        "rpm",   "rtf", "scr",   "sct",  "sql",  "svg",    "swf",  "sys",  "tar",  "tgz",  "tmp",
        "txt",   "vbe", "vbs",   "vhd",  "war",  "wsf",    "xll",  "xls",  "xlsb", "xlsm", "xlsx",
        "xml",   "xz",  "yaml",  "yml"};
    uint8_t ending[8] = {0};
    if (end - at >= (ptrdiff_t)sizeof ending)
        return false;
    for (size_t i = 0; at + i < end; i++)
        ending[i] = ascii_lower(at[i]);
    uint64_t wanted = __builtin_bswap64(load64(ending));
    const char(*found)[8] = extensions;
    for (size_t count = sizeof extensions / sizeof *extensions; count > 1; count -= count / 2)
        if (__builtin_bswap64(load64((const uint8_t *)found[count / 2])) <= wanted)
            found += count / 2;
    return memcmp(*found, ending, sizeof ending) == 0;
}

static const uint8_t *read_label(const uint8_t *at, const uint8_t *end, indicator_entry *entry)
{
    entry->plain &= at == end || (*at != '-' && *at != '_');
    entry->international |= end - at > 4 && at[2] == '-' && trawl_read_word(at, end, "xn--");
    for (;;) {
        while (at < end && is_ascii_label(*at))
            at++;
        uint32_t letter;
        size_t size = at < end && *at >= 0x80 ? utf8_decode(at, (size_t)(end - at), &letter) : 0;
        if (size == 0 || !trawl_is_word_letter(letter))
            return at;
        entry->international = true;
        entry->plain = false;
        at += size;
    }
}

/* Labels joined by dots, and perhaps a final dot. Unless it is known to be a host, a name has two
 * labels or more and is not that of a file. None ends in a number. */
static const uint8_t *read_name(const uint8_t *start, const uint8_t *end, bool known,
                                indicator_entry *entry)
{
    const uint8_t *last = start, *at = start;
    entry->plain = true;
    for (const uint8_t *label = start, *past;
         label && (past = read_label(label, end, entry)) > label; label = read_byte(at, end, '.')) {
        last = label;
        at = past;
    }
    const uint8_t *digits_end = last;
    while (digits_end < at && is_ascii_digit(*digits_end))
        digits_end++;
    if (digits_end == at || at - start > LONGEST_NAME ||
        (!known && (last == start || is_file_extension(last, at))))
        return NULL;
    entry->plain &= last > start && is_ascii_letter(*last);
    entry->host = between(start, at);
    return read_byte(at, end, '.') ? at + 1 : at;
}

/* Returns where the host begins: past any scheme, and a user's name after that. */
static const uint8_t *read_scheme(const uint8_t *start, const uint8_t *end, indicator_entry *entry)
{
    const uint8_t *at = start;
    while (at < end && at - start < LONGEST_SCHEME && (is_ascii_alphanumeric(*at) || *at == '+'))
        at++;
    const uint8_t *host = at > start ? trawl_read_word(at, end, "://") : NULL;
    if (!host)
        return start;
    entry->scheme = between(start, at);
    for (at = host; at < end && *at != '/' && *at != '?' && *at != '#'; at++)
        if (*at == '@')
            host = at + 1;
    return host;
}

static trawl_indicator_kind read_url(const uint8_t *start, const uint8_t *end,
                                     indicator_entry *entry)
{
    const uint8_t *host = read_scheme(start, end, entry);
    const uint8_t *at = read_host_address(host, end, &entry->first);
    bool has_scheme = host > start, numeric = at && (at == end || strchr(":/?#", *at));
    entry->host = between(host, numeric ? at : host);
    entry->last = entry->first;
    if (!numeric && !(at = read_name(host, end, has_scheme, entry)))
        return TRAWL_INDICATOR_TEXT;
    if (read_byte(at, end, ':') && !(at = read_port(at + 1, end, &entry->port)))
        return TRAWL_INDICATOR_TEXT;
    if (at < end ? *at != '/' && !(has_scheme && (*at == '?' || *at == '#'))
                 : !has_scheme && entry->port == NO_PORT)
        return TRAWL_INDICATOR_TEXT;
    const uint8_t *fragment = memchr(at, '#', (size_t)(end - at)); /* no browser sends it */
    end = fragment ? fragment : end;
    entry->path = between(at, end);
    if (at < end && read_byte(at, end, '/') != end)
        return TRAWL_INDICATOR_URL;
    return !numeric                 ? TRAWL_INDICATOR_DOMAIN
           : entry->port == NO_PORT ? TRAWL_INDICATOR_ADDRESS
                                    : TRAWL_INDICATOR_ADDRESS_PORT;
}

static bool read_domain(const uint8_t *at, const uint8_t *end, indicator_entry *entry)
{
    const uint8_t *parent = read_byte(at + (*at == '*'), end, '.');
    if (read_name(parent ? parent : at, end,
                  parent && *at == '*' && !is_file_extension(parent, end), entry) != end)
        return false;
    entry->subdomains_only = parent;
    return true;
}

static bool read_email(const uint8_t *start, const uint8_t *end, indicator_entry *entry)
{
    const uint8_t *at = start;
    while (at != end && *at > ' ' && !strchr("@\"(),:;<>[\\]/", *at))
        at++;
    if (at == start || !read_byte(at, end, '@') || read_name(at + 1, end, false, entry) != end)
        return false;
    entry->user = between(start, at + 1);
    return true;
}

static trawl_indicator_kind read_kind(const uint8_t *at, const uint8_t *end, indicator_entry *entry)
{
    if (at == end)
        return TRAWL_INDICATOR_TEXT;
    if (is_digest(at, (size_t)(end - at)))
        return TRAWL_INDICATOR_DIGEST;
    bool name_first = !is_ascii_digit(*at) && (end - at < 2 || at[1] != '.'); /* no reverse name */
    if (name_first && read_domain(at, end, entry))
        return TRAWL_INDICATOR_DOMAIN;
    trawl_indicator_kind kind = read_value(at, end, entry);
    if (kind != TRAWL_INDICATOR_TEXT)
        return kind;
    if (!name_first && read_domain(at, end, entry))
        return TRAWL_INDICATOR_DOMAIN;
    return read_email(at, end, entry) ? TRAWL_INDICATOR_EMAIL : read_url(at, end, entry);
}

void trawl_read_entry(trawl_pattern text, indicator_entry *entry)
{
    const uint8_t *bytes = text.length > 0 ? text.bytes : (const uint8_t *)"";
    entry->port = NO_PORT;
    entry->first = entry->last = 0;
    entry->scheme = entry->user = entry->host = entry->path = between(bytes, bytes);
    entry->subdomains_only = entry->international = entry->plain = false;
    entry->kind = read_kind(bytes, bytes + text.length, entry);
}

trawl_indicator_kind trawl_indicator_kind_of(trawl_pattern entry)
{
    indicator_entry read;
    trawl_read_entry(entry, &read);
    return read.kind;
}

const char *trawl_indicator_kind_name(trawl_indicator_kind kind)
{
    static const char *const names[] = {"text",   "address", "address", "range",
                                        "domain", "url",     "email",   "digest"};
    return (size_t)kind < sizeof names / sizeof *names ? names[kind] : NULL;
}
