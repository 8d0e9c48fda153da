/* A fallback automaton as people read it. It is a dictionary's, whose letters are bytes and whose
 * states are prefixes, or one that the user has written, whose letters are code points. */
#ifndef COMMANDS_EXPLAIN_AUTOMATON_H
#define COMMANDS_EXPLAIN_AUTOMATON_H

#include "commands/explain/written.h"
#include "output/buffer.h"
#include "patterns/patterns.h"

enum { ROOT = 0 };

typedef struct {
    const pattern_set *set; /* or NULL, for one that is written */
    written_automaton written;
    size_t states;
    edge *edges; /* in a dictionary, edges[s - 1] leads to state s */
    size_t edge_count;
} automaton;

/* These report a failure. Close it either way. */
bool open_dictionary_automaton(automaton *machine, const pattern_set *set);
bool open_written_automaton(automaton *machine, const char *path);
void close_automaton(automaton *machine);

/* Where the state's own edge for the letter leads, or TRAWL_NONE. */
uint32_t follow_edge(const automaton *machine, uint32_t state, uint32_t letter);

/* For any state but ROOT. */
uint32_t fallback_of(const automaton *machine, uint32_t state);

bool is_accepting(const automaton *machine, uint32_t state);

/* The number by which the user knows a state. */
uint32_t number_of(const automaton *machine, uint32_t state);

/* These add UTF-8 with no controls, for any bytes. A long prefix or pattern is cut, with "...". */
void show_letter(buffer *out, const automaton *machine, uint32_t letter);
void show_ending(buffer *out, const unsigned char *text, size_t length);

/* These are for a dictionary's alone. */
void show_prefix(buffer *out, const automaton *machine, uint32_t state);
void show_pattern(buffer *out, const automaton *machine, uint32_t pattern);
void show_outputs(buffer *out, const automaton *machine, uint32_t state);

/* Two cells, and their headings: a state's number, and its prefix or else whether it accepts. */
void show_state(buffer *out, const automaton *machine, uint32_t state);
const char *state_headings(const automaton *machine);

/* The views. Each returns whether all was written. */
bool draw_automaton(const automaton *machine, buffer *out);
bool print_trace(const automaton *machine, const char *text, buffer *out);

#endif
