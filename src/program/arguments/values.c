#include "arguments/values.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>
#include <strings.h>

#include "output/message.h"

/* Reads one digit or more, stopping at UINT64_MAX, and returns what follows; NULL with none. */
static const char *read_digits(const char *text, uint64_t *number)
{
    const char *at = text;
    for (*number = 0; isdigit((unsigned char)*at); at++) {
        unsigned digit = (unsigned)(*at - '0');
        *number = *number > (UINT64_MAX - digit) / 10 ? UINT64_MAX : *number * 10 + digit;
    }
    return at > text ? at : NULL;
}

bool parse_number(const given_option *option, uint64_t least, uint64_t most, uint64_t *number)
{
    const char *rest = read_digits(option->value + (option->value[0] == '+'), number);
    if (rest && !*rest && *number >= least && *number <= most)
        return true;
    if (most == UINT64_MAX)
        return report_error("%s takes a whole number, %" PRIu64 " or more, not '%s'",
                            option->spelling, least, option->value);
    return report_error("%s takes a whole number from %" PRIu64 " to %" PRIu64 ", not '%s'",
                        option->spelling, least, most, option->value);
}

/* The bytes in a unit such as "", "B", "k", "MB" or "GiB"; 0 for any other. */
static double unit_size(const char *unit)
{
    static const char prefixes[] = "KMGT";
    const char *prefix = *unit ? strchr(prefixes, toupper((unsigned char)*unit)) : NULL;
    const char *rest = prefix ? unit + 1 : unit;
    if (*rest && strcasecmp(rest, "B") != 0 && !(prefix && strcasecmp(rest, "iB") == 0))
        return 0;
    return prefix ? (double)(UINT64_C(1) << 10 * (prefix - prefixes + 1)) : 1;
}

bool parse_size(const given_option *option, size_t *size)
{
    uint64_t whole;
    const char *rest = read_digits(option->value, &whole);
    double amount = (double)whole, place = 1;
    if (rest && *rest == '.')
        for (rest++; isdigit((unsigned char)*rest); rest++)
            amount += (*rest - '0') / (place *= 10);
    amount *= rest ? unit_size(rest) : 0;
    if (amount < 1)
        return report_error("%s takes a size such as 65536, 512K or 1.5G, not '%s'",
                            option->spelling, option->value);
    *size = amount < (double)SIZE_MAX ? (size_t)amount : SIZE_MAX;
    return true;
}

static bool parse_shard(const given_option *option, work_settings *settings)
{
    const char *rest = read_digits(option->value, &settings->shard);
    rest = rest && *rest == '/' ? read_digits(rest + 1, &settings->shards) : NULL;
    settings->sharded = true;
    if (rest && !*rest && settings->shard >= 1 && settings->shard <= settings->shards &&
        settings->shards <= MAX_SHARDS)
        return true;
    return report_error("%s takes K/N, with K from 1 to N and N at most %d, not '%s'",
                        option->spelling, MAX_SHARDS, option->value);
}

enum { THREADS = 1, SHARD };

const option_group work_options = {
    "Sharing the work",
    (const option_spec[]){
        {THREADS, 'j', "threads", "NUM", .help = "use NUM threads (default: all usable cores)"},
        {SHARD, 0, "shard", "K/N", .help = "handle only the Kth of N parts of the input"},
        {0},
    },
};

bool read_work_options(const arguments *given, work_settings *settings)
{
    *settings = (work_settings){.shard = 1, .shards = 1};
    uint64_t threads = 0;
    for (const given_option *option = NULL; (option = next_option(given, &work_options, option));)
        if (option->id == SHARD ? !parse_shard(option, settings)
                                : !parse_number(option, 1, MAX_THREADS, &threads))
            return false;
    if (threads == 0)
        threads = usable_cores();
    settings->threads = threads < MAX_THREADS ? (unsigned)threads : MAX_THREADS;
    return true;
}
