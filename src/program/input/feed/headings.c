#include "input/feed/headings.h"

enum { NAME_ROOM = 36 };

static const char kinds[] =
    " url uri domain domainname fqdn host hostname ip ipv4 ipv6 ipaddress ipaddr "
    "ipv4address ipv6address ipport address addr cidr network netblock subnet range "
    "iprange prefix ipprefix ipv4prefix ipv6prefix email emailaddress sender c2 hash "
    "digest md5 sha1 sha224 sha256 sha384 sha512 ja3 ja3md5 ";

static const char contexts[] =
    " reference externalreference ref link source metasource metaurl feed reporter "
    "author provider license term homepage contact version imphash clamav detail "
    "meta metadata org orgc galaxy sighting next previous ";

static const char *const names_of_role[] = {
    [ROLE_INDICATOR] = " indicator indicatorvalue ioc iocvalue observable observablevalue ",
    [ROLE_VALUE] = " value data pattern entry ",
    [ROLE_KIND] = kinds,
    [ROLE_FIRST] = " start startip ipstart firstip fromip ipfrom rangestart ",
    [ROLE_LAST] = " end endip ipend lastip toip ipto rangeend ",
    [ROLE_TEXT] = " mutex useragent httpuseragent registry registrykey regkey namedpipe ",
    [ROLE_FILE] = " filename filepath path file processname ",
    [ROLE_TYPE] = " type indicatortype ioctype datatype attributetype kind ",
    [ROLE_CONTEXT] = contexts,
};

/* The best first. */
static const char labels[] =
    " malwareprintable malware malwarefamily family signature threat threatname name title label "
    "note description desc metadesc comment reason listingreason threattype target sblid campaign "
    "actor info eventinfo category tag metasource filename ";

/* Its letters and digits alone. */
static list_span squash(list_span name, char room[NAME_ROOM])
{
    size_t length = 0;
    for (size_t i = 0; i < name.length; i++) {
        if (length == NAME_ROOM || name.bytes[i] & 0x80)
            return (list_span){room, 0};
        if (isalnum((unsigned char)name.bytes[i]))
            room[length++] = name.bytes[i];
    }
    return (list_span){room, length};
}

static feed_heading look_up(list_span name)
{
    feed_heading heading = {.label_rank = span_among(name, labels)};
    heading.role = heading.label_rank ? ROLE_LABEL : ROLE_UNKNOWN;
    for (size_t role = 0; role < sizeof names_of_role / sizeof *names_of_role; role++) {
        if (names_of_role[role] && span_among(name, names_of_role[role])) {
            heading.role = (feed_role)role;
            break;
        }
    }
    return heading;
}

/* "dst_ip", "malicious_url", "sha256_hash". A "source_url" leads to a report. */
static bool is_qualified_kind(list_span name)
{
    static const char *const qualifiers[] = {"dst",    "destination", "dest",      "src",
                                             "remote", "c2",          "malicious", "bad",
                                             "file",   "phishing",    "hash"};
    if (span_take_start(&name, "source"))
        return span_begins(name, "ip") || span_begins(name, "addr");
    for (size_t i = 0; i < sizeof qualifiers / sizeof *qualifiers; i++) {
        if (span_take_start(&name, qualifiers[i]))
            break;
    }
    if (name.length > strlen("hash"))
        span_take_end(&name, "hash");
    return span_among(name, kinds);
}

feed_heading feed_heading_of(list_span name)
{
    char room[NAME_ROOM];
    name = squash(name, room);
    feed_heading heading = look_up(name);
    list_span singular = name;
    if (heading.role == ROLE_UNKNOWN && span_take_end(&singular, "s"))
        heading = look_up(singular);
    if (heading.role == ROLE_UNKNOWN && span_take_end(&singular, "e"))
        heading = look_up(singular);
    /* "File" is the name of its row's digest, but "Files" is a list beside other lists. */
    if (heading.role == ROLE_FILE && singular.length < name.length)
        heading = (feed_heading){ROLE_TEXT, 0};
    if (heading.role != ROLE_UNKNOWN)
        return heading;
    span_take_end(&singular, "s");
    if (is_qualified_kind(name) || is_qualified_kind(singular))
        heading.role = ROLE_KIND;
    else if (span_take_end(&name, "url") || span_take_end(&name, "link") ||
             span_take_end(&name, "reference"))
        heading.role = ROLE_CONTEXT;
    return heading;
}

bool feed_type_is_context(list_span type)
{
    char room[NAME_ROOM];
    return span_among(squash(type, room),
                      " comment text other link attachment datetime sizeinbytes counter float "
                      "integer boolean port as mimetype yara snort sigma suricata zeek bro "
                      "stix2pattern osquery threatactor campaignname targetlocation ");
}
