/* Entries, addresses and escapes. Each line is an entry, and all of the input is the text. Every
 * entry must find itself, inet_pton must agree on addresses, and the index and any cuts change
 * nothing. */
#include <arpa/inet.h>
#include <stdlib.h>
#include <string.h>
#include <trawl/indicator.h>

#include "fuzz/target.h"
#include "support/scanning.h"

enum { MOST_ENTRIES = 16, LONGEST_INPUT = 600 };

static void require(bool condition)
{
    if (!condition)
        abort();
}

static void check_kind(trawl_pattern entry)
{
    char text[LONGEST_INPUT + 1] = "";
    uint8_t value[16];
    memcpy(text, entry.bytes, entry.length);
    if (strlen(text) == entry.length &&
        (inet_pton(AF_INET, text, value) == 1 || inet_pton(AF_INET6, text, value) == 1))
        require(trawl_indicator_kind_of(entry) == TRAWL_INDICATOR_ADDRESS);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    trawl_pattern entries[MOST_ENTRIES];
    problem task = {entries, 0, data, size < LONGEST_INPUT ? size : LONGEST_INPUT,
                    .options = TRAWL_OPTIONS_INIT};
    for (size_t start = 0, at = 0; at < task.length && task.count < MOST_ENTRIES; at++)
        if (data[at] == '\n') {
            if (at > start)
                check_kind(entries[task.count++] = (trawl_pattern){data + start, at - start});
            start = at + 1;
        }
    task.options.boundary = TRAWL_BOUNDARY_INDICATOR;
    task.options.ignore_case = size % 2;
    task.options.engine = TRAWL_ENGINE_INDEX;
    match_list all = expected_matches(&task);
    bool found[MOST_ENTRIES] = {false};
    for (size_t i = 0; i < all.count; i++)
        found[all.matches[i].pattern] = true;
    for (size_t i = 0; i < task.count; i++)
        require(found[i]);

    trawl_dict *dict;
    require(trawl_dict_build(entries, task.count, &task.options, &dict) == TRAWL_OK);
    require(dict_agrees(dict, &task, all, (cuts){size / 3, 90, size}));
    trawl_dict_free(dict);
    free(all.matches);
    return 0;
}
