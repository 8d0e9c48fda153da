/* The text in which people write an automaton down. A line is one of
 *
 *   FROM LETTER... TO      edges; more letters and targets may follow
 *   STATE fallback STATE   or with the keyword first
 *   accept STATE...        or STATE accept
 *   states COUNT
 *
 * docs/tutorial.md has the other spellings. This reads what each line says; written.h judges the
 * whole. */
#ifndef COMMANDS_EXPLAIN_STATEMENTS_H
#define COMMANDS_EXPLAIN_STATEMENTS_H

#include "input/list/lines.h"
#include "input/read/error.h"

typedef enum { SAYS_EDGE, SAYS_FALLBACK, SAYS_ACCEPTS, SAYS_COUNT } statement_kind;

typedef struct {
    statement_kind kind;
    uint32_t state;  /* by the writer's number; or the count */
    uint32_t target; /* of an edge or a fallback; otherwise `state` again */
    uint32_t letter; /* of an edge: a code point */
    uint64_t line;
} statement;

typedef struct {
    statement *items;
    size_t count, capacity;
} statement_list;

/* Adds to a list that starts as {0}. The caller frees its items either way. `name` is for
 * messages. */
bool read_statements(statement_list *list, list_span text, const char *name, input_error *error);

#endif
