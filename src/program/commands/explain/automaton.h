/* A dictionary's automaton as people read it: each state is a prefix, with a parent and a letter.
 */
#ifndef COMMANDS_EXPLAIN_AUTOMATON_H
#define COMMANDS_EXPLAIN_AUTOMATON_H

#include "output/buffer.h"
#include "patterns/patterns.h"

enum { ROOT = 0, BYTE_VALUES = 256 };

typedef struct {
    const pattern_set *set;
    const trawl_dict *dict;
    size_t states;
    uint32_t *parents;
    unsigned char *letters; /* on the edge into each state */
} automaton;

/* Reports a failure. Close it either way. */
bool open_automaton(automaton *tree, const pattern_set *set);
void close_automaton(automaton *tree);

/* These add UTF-8 with no controls, for any bytes. A long prefix or pattern is cut, with "...". */
void show_letter(buffer *out, unsigned char letter);
void show_prefix(buffer *out, const automaton *tree, uint32_t state);
void show_pattern(buffer *out, const automaton *tree, uint32_t pattern);
void show_outputs(buffer *out, const automaton *tree, uint32_t state);

/* Prints the automaton for Graphviz. Returns whether all was written. */
bool draw_automaton(const automaton *tree, buffer *out);

#endif
