/* Dictionary, options, text and cuts, against brute force.
 *
 * The input is eight bytes of choices, the patterns with '|' between them, a '#', and the text. */
#include <stdlib.h>
#include <string.h>

#include "fuzz/target.h"
#include "support/scanning.h"

enum { CHOICES = 8, MOST_PATTERNS = 300, LONGEST_TEXT = 20000, MOST_WORK = 100000 };

static size_t split_patterns(const uint8_t *list, size_t length, trawl_pattern *patterns)
{
    size_t count = 0;
    for (size_t start = 0, at = 0; at <= length && count < MOST_PATTERNS; at++)
        if (at == length || list[at] == '|') {
            if (at > start)
                patterns[count++] = (trawl_pattern){list + start, at - start};
            start = at + 1;
        }
    return count;
}

static trawl_options options_from(const uint8_t *choices)
{
    trawl_options options = TRAWL_OPTIONS_INIT;
    options.ignore_case = choices[0] & 1;
    options.raw = choices[0] & 2;
    options.line_end = choices[0] & 4 ? '\0' : '\n';
    options.boundary = (trawl_boundary)(choices[1] % 4);
    options.engine = (trawl_engine)(choices[2] % (TRAWL_ENGINE_INDEX + 1));
    options.isa = (trawl_isa)(choices[3] % 5);
    options.memory_budget = choices[4] < 128 ? 0 : (choices[4] - 127U) * 200;
    return options;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const uint8_t *mark = size > CHOICES ? memchr(data + CHOICES, '#', size - CHOICES) : NULL;
    if (!mark)
        return 0;
    static trawl_pattern patterns[MOST_PATTERNS];
    static uint8_t text[LONGEST_TEXT];
    problem task = {patterns, split_patterns(data + CHOICES, mark - data - CHOICES, patterns), text,
                    0, .options = options_from(data)};

    /* The text may be repeated, so that a short input fills lanes and blocks. */
    size_t unit = data + size - mark - 1, copies = data[5] < 224 ? 1 : (data[5] - 223U) * 16;
    while (task.length < unit * copies && task.length < LONGEST_TEXT &&
           task.length * task.count < MOST_WORK) {
        text[task.length] = mark[1 + task.length % unit];
        task.length++;
    }

    trawl_dict *dict;
    trawl_status status = trawl_dict_build(patterns, task.count, &task.options, &dict);
    if (status == TRAWL_UNSUPPORTED || status == TRAWL_OVER_BUDGET)
        return 0;
    match_list all = expected_matches(&task);
    cuts how = {data[6], 1 + (size_t)data[7] * data[7], data[6] + data[7]};
    if (status != TRAWL_OK || !dict_agrees(dict, &task, all, how))
        abort();
    free(all.matches);
    trawl_dict_free(dict);
    return 0;
}
