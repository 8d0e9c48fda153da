#include "arguments/options.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "output/message.h"

const given_option *next_option(const arguments *given, const option_group *group,
                                const given_option *previous)
{
    size_t next = previous ? (size_t)(previous - given->options) + 1 : 0;
    for (; next < given->option_count; next++)
        if (given->options[next].group == group)
            return &given->options[next];
    return NULL;
}

const given_option *last_option(const arguments *given, const option_group *group, int id)
{
    for (size_t i = given->option_count; i-- > 0;)
        if (given->options[i].group == group && given->options[i].id == id)
            return &given->options[i];
    return NULL;
}

bool usage_error(const arguments *given, const char *format, ...)
{
    char text[1024];
    va_list values;
    va_start(values, format);
    vsnprintf(text, sizeof text, format, values);
    va_end(values);
    return report_error("%s (see 'trawl %s --help')", text, given->command->name);
}

enum { LONGEST_NAME = 40 };

/* The fewest letters added, dropped, changed or swapped with a neighbour, in any case. */
static size_t typing_distance(const char *word, size_t length, const char *name, size_t name_length)
{
    size_t cost[LONGEST_NAME + 1][LONGEST_NAME + 1];
    for (size_t i = 0; i <= length; i++) {
        for (size_t j = 0; j <= name_length; j++) {
            size_t best = i + j;
            if (i > 0 && j > 0) {
                best = cost[i - 1][j - 1] + (tolower((unsigned char)word[i - 1]) != name[j - 1]);
                best = cost[i - 1][j] < best ? cost[i - 1][j] + 1 : best;
                best = cost[i][j - 1] < best ? cost[i][j - 1] + 1 : best;
            }
            if (i > 1 && j > 1 && word[i - 1] == name[j - 2] && word[i - 2] == name[j - 1])
                best = cost[i - 2][j - 2] < best ? cost[i - 2][j - 2] + 1 : best;
            cost[i][j] = best;
        }
    }
    return cost[length][name_length];
}

void suggestion_offer(suggestion *best, const char *name)
{
    size_t length = strlen(best->word), name_length = strlen(name);
    if (length == 0 || length > LONGEST_NAME || name_length > LONGEST_NAME)
        return;
    size_t distance = typing_distance(best->word, length, name, name_length);
    bool close = distance <= (length + 1) / 3 || (length >= 3 && strstr(name, best->word));
    if (close && (!best->nearest || distance < best->distance)) {
        best->nearest = name;
        best->distance = distance;
    }
}
