#include "input/feed/rules.h"

#include "input/feed/words.h"

/* Hosts files */

bool feed_is_sink(list_span address)
{
    if (span_is(address, "0.0.0.0"))
        return true;
    if (span_begins(address, "127."))
        return feed_kind(address) == TRAWL_INDICATOR_ADDRESS;
    if (!span_has_at(address, 0, "02:fF"))
        return false;
    return span_among(span_take_until(&address, "%"),
                      " 0 :: ::0 ::1 0:0:0:0:0:0:0:0 0:0:0:0:0:0:0:1 255.255.255.255 "
                      "fe80::1 fe00::0 fe00:: ff00::0 ff00:: ff02::1 ff02::2 ff02::3 ");
}

static bool is_harmless_name(list_span name)
{
    return span_begins(name, "ip6-") || span_is(name, "0.0.0.0") ||
           span_is(name, "broadcasthost") ||
           (span_begins(name, "lo") &&
            span_among(name, " local localhost localhost.localdomain localhost4 localhost6 "
                             "localhost4.localdomain4 localhost6.localdomain6 loopback "));
}

static bool is_hosts_line(list_span line)
{
    if (!span_has_at(line, 0, "012:fF"))
        return false;
    list_span sink = span_take_word(&line);
    if (!feed_is_sink(sink))
        return false;
    list_span name = span_take_until(&line, " \t#");
    if (name.length == 0 || span_is_number(name) || span_has_at(name, 0, ";("))
        return false;
    /* Some lists block an address as they would a name. One that begins so is a netmask. */
    if (span_is(sink, "0.0.0.0") || span_is(sink, "127.0.0.1"))
        return !span_begins(name, "255.") || feed_kind(name) != TRAWL_INDICATOR_ADDRESS;
    return is_harmless_name(name) || feed_kind(name) != TRAWL_INDICATOR_ADDRESS;
}

static void read_hosts_line(feed_reading *feed, list_span line)
{
    list_span note = line, names = span_take_until(&note, "#");
    bool all_used = true;
    for (span_take_word(&names); names.length > 0;) {
        list_span name = span_take_word(&names);
        if (is_harmless_name(name))
            feed->passed++;
        else if (span_has_any(name, ".["))
            feed_add(feed, name, feed_bare_note(note));
        else
            all_used = false;
    }
    if (!all_used)
        feed_leave_out(feed, line);
}

/* AdBlock and AdGuard */

bool feed_is_cosmetic_rule(list_span line)
{
    line = span_from(line, span_find(line, "# \t"));
    if (!span_take_start(&line, "#"))
        return false;
    line = span_from(line, span_pass(line, "@?$%"));
    return span_take_start(&line, "#") && span_pass(line, "#") < span_find(line, " \t");
}

bool feed_is_other_adblock_rule(list_span line)
{
    return span_has_any(line, "^$*|") || ispunct((unsigned char)line.bytes[0]);
}

/* The host or the URL that a rule blocks whole, or nothing. Its options only narrow it. */
static list_span blocked_value(list_span rule)
{
    list_span value = span_take_until(&rule, "$ \t");
    value = span_from(value, span_pass(value, "|"));
    span_take_start(&value, "://");
    while (span_has_at(value, value.length - 1, "^|*"))
        value.length--;
    bool has_wildcard = span_has_any(span_from(value, 1), "*^");
    return !has_wildcard && feed_is_value(value) ? value : list_no_label;
}

static bool is_adblock_rule(list_span line)
{
    if (span_begins(line, "||") || span_begins(line, "@@"))
        return span_has_any(line, ".^") && !span_has_at(line, 2, " \t");
    list_span pattern = span_before(line, span_find(line, "$ \t"));
    return (span_begins(line, "|http") || span_has_at(pattern, pattern.length - 1, "^")) &&
           blocked_value(line).length > 0;
}

static void read_adblock_rule(feed_reading *feed, list_span line)
{
    list_span value = blocked_value(line);
    if (span_begins(line, "@@") || span_holds(span_from(line, span_find(line, "$")), "badfilter"))
        feed->passed++;
    else if (value.length == 0)
        feed_leave_out(feed, line);
    else
        feed_add(feed, value, feed_bare_note(span_from(line, span_find(line, " \t"))));
}

/* Resolvers */

static bool is_dnsmasq_line(list_span line)
{
    list_span key = span_take_until(&line, "=");
    return span_has_at(line, 0, "/") && span_has_any(span_from(line, 1), "/") &&
           span_among(key, " address server local ipset nftset ");
}

/* "address=/a.example/b.example/0.0.0.0". A server of "#" is the usual one, so that is no block. */
static void read_dnsmasq_line(feed_reading *feed, list_span line)
{
    list_span note = line, names = span_take_word(&note);
    list_span target = span_last_part(names, "/");
    if (span_begins(line, "server") && span_is(target, "#")) {
        feed->passed++;
        return;
    }
    names.length -= target.length;
    bool all_used = true;
    for (span_take_until(&names, "/"); names.length > 0;) {
        list_span name = span_take_until(&names, "/");
        if (feed_is_value(name))
            feed_add(feed, name, feed_bare_note(note));
        else
            all_used = false;
    }
    if (!all_used)
        feed_leave_out(feed, line);
}

static bool is_server_line(list_span line)
{
    return span_is(line, "server:") || span_begins(line, "local-zone:") ||
           span_begins(line, "local-data:") || span_begins(line, "zone \"");
}

/* `local-zone: "a.example." always_nxdomain`, `local-data: "a.example A 0.0.0.0"`. */
static void read_server_line(feed_reading *feed, list_span line)
{
    list_span note = line, rest = span_take_until(&note, "#");
    span_take_until(&rest, ": ");
    rest = span_from(rest, span_pass(rest, " \t\"'"));
    list_span name = span_take_until(&rest, " \t\"'");
    span_take_end(&name, ".");
    if (name.length == 0 ||
        span_among(list_trim(rest), " transparent typetransparent always_transparent nodefault "))
        feed->passed++;
    else if (feed_is_value(name))
        feed_add(feed, name, feed_bare_note(note));
    else
        feed_leave_out(feed, line);
}

/* Tor's exit-addresses */

static bool is_tor_line(list_span line)
{
    if (!span_has_at(line, 0, "DELP@"))
        return false;
    list_span key = span_take_word(&line), first = span_take_word(&line);
    if (span_is(key, "ExitAddress") || span_is(key, "ExitNode"))
        return feed_is_value(first);
    if (span_is(key, "Published") || span_is(key, "LastStatus") || span_is(key, "Downloaded"))
        return first.length == strlen("2031-03-14") && span_has_at(first, 4, "-");
    return span_is(key, "@type") && span_is(first, "tordnsel");
}

static void read_tor_line(feed_reading *feed, list_span line)
{
    if (span_is(span_take_word(&line), "ExitAddress"))
        feed_add(feed, span_take_word(&line), list_no_label);
    else
        feed->passed++;
}

/* Snort and Suricata, whose rules say more than a list can */

static bool is_signature(list_span line)
{
    return span_has_at(line, line.length - 1, ")") && span_holds(line, "sid:") &&
           span_among(span_take_word(&line), " alert drop reject block pass ");
}

/* Regular expressions, as in "\\evil\.exe$;80" */

/* Pi-hole's way to say "this domain, and its subdomains". */
static bool take_domain_start(list_span *expression)
{
    return span_take_start(expression, "(^|\\.)") || span_take_start(expression, "(\\.|^)");
}

static bool is_expression(list_span line)
{
    if (take_domain_start(&line) || (span_has_at(line, 0, "^") && span_holds(line, "\\.")))
        return true;
    list_span expression = span_take_until(&line, ";");
    if (line.length == 0)
        return false;
    bool escapes_dot = false;
    if (span_is_number(span_take_until(&line, ";")) && span_has_any(expression, "\\"))
        return span_holds(expression, "\\.") || span_holds(expression, "\\\\");
    for (size_t at = 0; at + 1 < expression.length; at++) {
        if (expression.bytes[at] != '\\')
            continue;
        if (!ispunct((unsigned char)expression.bytes[++at]))
            return false; /* a path */
        escapes_dot |= expression.bytes[at] == '.';
    }
    return escapes_dot;
}

/* One that matches only itself is its text. */
static void read_expression(feed_reading *feed, list_span line)
{
    list_span note = line, expression = span_take_until(&note, ";");
    if (!take_domain_start(&expression))
        span_take_start(&expression, "^");
    span_take_end(&expression, "$");
    list_span text = feed_copy(feed, expression);
    size_t length = 0;
    for (size_t at = 0; at < text.length; at++) {
        bool escaped = text.bytes[at] == '\\' && at + 1 < text.length;
        at += escaped;
        if (escaped ? isalnum((unsigned char)text.bytes[at])
                    : span_has_at(text, at, "()[]{}|*+?^$")) {
            feed_leave_out(feed, line);
            return;
        }
        text.bytes[length++] = text.bytes[at];
    }
    feed_add(feed, span_before(text, length), feed_bare_note(note));
}

static const struct {
    bool (*has)(list_span line);
    void (*read)(feed_reading *feed, list_span line);
} rules[] = {
    [RULE_HOSTS] = {is_hosts_line, read_hosts_line},
    [RULE_ADBLOCK] = {is_adblock_rule, read_adblock_rule},
    [RULE_DNSMASQ] = {is_dnsmasq_line, read_dnsmasq_line},
    [RULE_SERVER] = {is_server_line, read_server_line},
    [RULE_TOR] = {is_tor_line, read_tor_line},
    [RULE_SIGNATURE] = {is_signature, feed_leave_out},
    [RULE_EXPRESSION] = {is_expression, read_expression},
};

feed_rule feed_rule_of(list_span line)
{
    for (size_t rule = RULE_NONE + 1; rule < sizeof rules / sizeof *rules; rule++) {
        if (rules[rule].has(line))
            return (feed_rule)rule;
    }
    return RULE_NONE;
}

void feed_read_rule(feed_reading *feed, feed_rule rule, list_span line)
{
    rules[rule].read(feed, line);
}
