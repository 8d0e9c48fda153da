/* A search by duels for each pattern of a list, with the matches in a dictionary's order.
 * trawl_repeated cannot do it, as duels need to see the text whole; here it is in memory. */
#ifndef COMMANDS_COMPARE_DUELS_H
#define COMMANDS_COMPARE_DUELS_H

#include <trawl/single.h>

typedef struct repeated_duels repeated_duels;

/* The patterns must outlive it. Free it even if this fails. */
trawl_status duels_open(const trawl_pattern *patterns, size_t count, trawl_match_fn *on_match,
                        void *context, repeated_duels **out);

/* Reports all that ends after `from` and no later than `to`. */
trawl_status duels_search(repeated_duels *duels, const char *text, size_t from, size_t to);

/* The bytes that it holds for the patterns. */
size_t duels_memory(const repeated_duels *duels);

/* NULL is allowed. */
void duels_free(repeated_duels *duels);

#endif
