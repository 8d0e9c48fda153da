/* The chart of a sweep: time against the number of patterns, on log axes, as SVG. */
#ifndef COMMANDS_COMPARE_PLOT_H
#define COMMANDS_COMPARE_PLOT_H

#include "commands/compare/trial.h"
#include "output/buffer.h"

enum { MAX_ROUNDS = 33 }; /* 1, 2, 4, ... and the whole list, which has under 2^32 patterns */

/* Each round has more patterns than the one before, and the first has one. */
typedef struct {
    bool chosen[ENGINE_COUNT];
    size_t text_length;
    size_t rounds;
    size_t patterns[MAX_ROUNDS];
    double seconds[ENGINE_COUNT][MAX_ROUNDS]; /* building included */
    bool estimated[ENGINE_COUNT][MAX_ROUNDS];
} sweep;

/* Where an engine overtakes repeated KMP and then stays ahead, between the rounds as the chart's
 * lines have it. `patterns` is 1 if it leads throughout, and 0 if it does not lead at the end. */
typedef struct {
    double patterns, seconds;
} crossover;

crossover find_crossover(const sweep *results, engine_id engine);

void draw_sweep(buffer *out, const sweep *results);

#endif
