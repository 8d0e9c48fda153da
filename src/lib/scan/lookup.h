/* Finding the patterns of the index (dict/index.h) in a stretch of text. */
#ifndef TRAWL_SCAN_LOOKUP_H
#define TRAWL_SCAN_LOOKUP_H

#include "scan/finder.h"

/* A stretch in which matches may end, with its surroundings. Before it lie MARGIN bytes in which
 * they may start, and as many as the rules need before those. */
enum {
    MARGIN = 320,
    STRETCH_BEHIND = MARGIN + RULE_SIGHT,
    MARKED_AHEAD = 128,
    STRETCH_AHEAD = MARKED_AHEAD + TEXT_SLACK
};

_Static_assert(MARGIN + BLOCK_SIZE + MARKED_AHEAD + 64 <= 64 * MARK_WORDS, "marks must hold it");

/* Places count from `origin`. The stretch is [MARGIN, end), and at most a block long. */
typedef struct {
    const uint8_t *origin;
    size_t end;
} stretch;

static inline stretch stretch_of(const uint8_t *text, size_t length)
{
    return (stretch){text - MARGIN, MARGIN + length};
}

/* Takes a text of the dictionary that lies at [start, end), where `end` is in the stretch. */
typedef void sighting_fn(void *context, uint32_t text, const uint8_t *start, const uint8_t *end);

/* Looks up the first `count` keys that the finder lists in `starts` and `key_lengths`, as places
 * past `first`. The sightings come in their order. */
void trawl_look_up(finder *find, stretch text, size_t first, size_t count, sighting_fn *sighted,
                   void *context);

/* Lists and looks up every key of the stretch. Tokens need the stretch's marks. */
void trawl_look_anywhere(finder *find, stretch text, sighting_fn *sighted, void *context);
void trawl_look_at_tokens(finder *find, stretch text, const byte_marks *marks, sighting_fn *sighted,
                          void *context);

static inline void mark_stretch(const finder *find, stretch text, byte_marks *marks)
{
    find->kernels->mark_bytes(text.origin, text.end + MARKED_AHEAD, marks);
}

#endif
