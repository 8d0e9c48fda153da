/* The table that trawl compare prints: a row for each trial. */
#ifndef COMMANDS_COMPARE_FIGURES_H
#define COMMANDS_COMPARE_FIGURES_H

#include "commands/compare/trial.h"
#include "output/layout.h"

typedef struct {
    row_layout layout;
    bool sweeps;
    bool begun; /* the header has been printed */
} figure_table;

void figures_init(figure_table *figures, table_style style, bool sweeps);

/* Prints the trials of one workload, at least one, and says which are estimates. Returns false if
 * the output failed. */
bool print_round(figure_table *figures, const workload *work, const trial *trials, size_t count);

#endif
