/* Small random problems, dense with matches that nest, touch and straddle every cut. */
#ifndef TESTS_LIB_USES_PROBLEMS_H
#define TESTS_LIB_USES_PROBLEMS_H

#include <string.h>

#include "support/random.h"
#include "support/reference.h"

enum { MOST_PATTERNS = 6, PATTERN_ROOM = 40, TEXT_ROOM = 400 };

typedef struct {
    problem task;
    trawl_pattern patterns[MOST_PATTERNS];
    uint8_t spellings[MOST_PATTERNS][PATTERN_ROOM], text[TEXT_ROOM];
} random_problem;

static inline size_t spell_randomly(uint8_t *out, size_t letters, size_t alphabet, uint64_t *seed)
{
    static const char *const choices[] = {"a", "b", " ", "é", "É", "A", "\n", "."};
    size_t length = 0;
    for (; letters > 0; letters--)
        for (const char *letter = choices[random_below(seed, alphabet)]; *letter; letter++)
            out[length++] = (uint8_t)*letter;
    return length;
}

static inline void draw_problem(random_problem *out, uint64_t *seed)
{
    size_t alphabet = 2 + random_below(seed, 7), count = random_below(seed, MOST_PATTERNS + 1);
    for (size_t i = 0; i < count; i++) {
        size_t letters = 1 + random_below(seed, random_below(seed, 5) ? 3 : PATTERN_ROOM / 2);
        size_t length = spell_randomly(out->spellings[i], letters, alphabet, seed);
        out->patterns[i] = (trawl_pattern){out->spellings[i], length};
    }
    size_t length = spell_randomly(out->text, random_below(seed, TEXT_ROOM / 2), alphabet, seed);
    if (count > 0 && out->patterns[0].length < length) /* or a long one would never occur */
        memcpy(out->text + random_below(seed, length - out->patterns[0].length), out->spellings[0],
               out->patterns[0].length);
    out->task = (problem){out->patterns, count, out->text, length, .options = TRAWL_OPTIONS_INIT};
    out->task.options.ignore_case = random_below(seed, 2);
    out->task.options.boundary = random_below(seed, 2) ? 0 : random_below(seed, 3);
}

#endif
