/* A fallback automaton that a user has written down, checked.
 *
 * Its states are the numbers that the text mentions, and the lowest is the start. Every other has a
 * lower one as its fallback, so a chain of fallbacks always ends. Here they are counted from 0. */
#ifndef COMMANDS_EXPLAIN_WRITTEN_H
#define COMMANDS_EXPLAIN_WRITTEN_H

#include "input/list/lines.h"
#include "input/read/error.h"

typedef struct {
    uint32_t from, letter, to;
} edge;

typedef struct {
    uint32_t number; /* the writer's */
    uint32_t fallback;
    bool accepts;
} written_state;

typedef struct {
    written_state *states;
    size_t state_count;
    edge *edges; /* by state and then by letter, with at most one for the two */
    size_t edge_count;
} written_automaton;

/* Reads the form of statements.h. `name` is for messages. Free the automaton either way. */
bool written_read(written_automaton *written, list_span text, const char *name, input_error *error);
void written_free(written_automaton *written);

/* NULL if the state has none for the letter. */
const edge *written_edge(const written_automaton *written, uint32_t state, uint32_t letter);

#endif
