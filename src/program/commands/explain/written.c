#include "commands/explain/written.h"

#include <inttypes.h>
#include <stdlib.h>

#include "commands/explain/statements.h"

enum { NOT_GIVEN = 0x7fffffff }; /* a fallback; no text has so many states */

typedef struct {
    written_automaton *written;
    statement_list said;
    const char *name;
    input_error *error;
} checker;

static int compare(uint64_t a, uint64_t b)
{
    return a < b ? -1 : a > b;
}

static int by_number(const void *a, const void *b)
{
    return compare(((const written_state *)a)->number, ((const written_state *)b)->number);
}

static int by_state_and_letter(const void *first, const void *second)
{
    const edge *a = first, *b = second;
    return a->from != b->from ? compare(a->from, b->from) : compare(a->letter, b->letter);
}

/* Statements that could contradict each other become neighbours, the earlier first. */
static int by_subject(const void *first, const void *second)
{
    const statement *a = first, *b = second;
    if (a->kind != b->kind)
        return compare(a->kind, b->kind);
    if (a->state != b->state)
        return compare(a->state, b->state);
    return a->letter != b->letter ? compare(a->letter, b->letter) : compare(a->line, b->line);
}

static bool gather_states(const checker *self)
{
    written_state *states = malloc((2 * self->said.count + 1) * sizeof *states);
    if (!states)
        return input_fail_memory(self->error, self->name);
    size_t count = 0, kept = 0;
    for (size_t i = 0; i < self->said.count; i++) {
        const statement *said = &self->said.items[i];
        if (said->kind != SAYS_COUNT) {
            states[count++] = (written_state){said->state, NOT_GIVEN, false};
            states[count++] = (written_state){said->target, NOT_GIVEN, false};
        }
    }
    qsort(states, count, sizeof *states, by_number);
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || states[i].number != states[kept - 1].number)
            states[kept++] = states[i];
    }
    self->written->states = states;
    self->written->state_count = kept;
    return kept > 0 ||
           input_fail(self->error, self->name, 0,
                      "there are no states; 'trawl explain --help' shows how to write them");
}

static uint32_t state_numbered(const written_automaton *written, uint32_t number)
{
    const written_state *found = bsearch(&(written_state){.number = number}, written->states,
                                         written->state_count, sizeof *found, by_number);
    return (uint32_t)(found - written->states);
}

static bool take_fallback(const checker *self, const statement *said)
{
    written_automaton *written = self->written;
    uint32_t state = state_numbered(written, said->state);
    if (state == 0)
        return input_fail(self->error, self->name, said->line,
                          "state %u is the first, and so can have no fallback", said->state);
    if (said->target >= said->state)
        return input_fail(self->error, self->name, said->line,
                          "state %u must fall back to a lower state, not to %u", said->state,
                          said->target);
    written->states[state].fallback = state_numbered(written, said->target);
    return true;
}

static bool take(const checker *self, const statement *said)
{
    written_automaton *written = self->written;
    switch (said->kind) {
    case SAYS_EDGE:
        written->edges[written->edge_count++] =
            (edge){state_numbered(written, said->state), said->letter,
                   state_numbered(written, said->target)};
        return true;
    case SAYS_FALLBACK:
        return take_fallback(self, said);
    case SAYS_ACCEPTS:
        written->states[state_numbered(written, said->state)].accepts = true;
        return true;
    default:
        return said->state == written->state_count ||
               input_fail(self->error, self->name, said->line,
                          "the other lines have %zu states, not %u", written->state_count,
                          said->state);
    }
}

/* To say a thing twice does no harm. */
static bool take_all(const checker *self)
{
    statement *items = self->said.items;
    self->written->edges = malloc(self->said.count * sizeof(edge));
    if (!self->written->edges)
        return input_fail_memory(self->error, self->name);
    qsort(items, self->said.count, sizeof *items, by_subject);
    for (const statement *said = items, *last = NULL; said < items + self->said.count;
         last = said++) {
        bool again = last && last->kind == said->kind && last->state == said->state &&
                     last->letter == said->letter;
        if (again && last->target != said->target)
            return input_fail(self->error, self->name, said->line,
                              "state %u already has %s, to %u on line %" PRIu64, said->state,
                              said->kind == SAYS_EDGE ? "an edge for that letter" : "a fallback",
                              last->target, last->line);
        if (!again && !take(self, said))
            return false;
    }
    return true;
}

static uint64_t first_mention(const checker *self, uint32_t number)
{
    uint64_t line = UINT64_MAX;
    for (size_t i = 0; i < self->said.count; i++) {
        const statement *said = &self->said.items[i];
        if (said->kind != SAYS_COUNT && (said->state == number || said->target == number) &&
            said->line < line)
            line = said->line;
    }
    return line;
}

/* A fallback is never assumed, so a mistyped state cannot pass for a new one. */
static bool check_fallbacks(const checker *self)
{
    const written_state *states = self->written->states;
    for (size_t state = 1; state < self->written->state_count; state++) {
        uint32_t number = states[state].number;
        if (states[state].fallback == NOT_GIVEN)
            return input_fail(self->error, self->name, first_mention(self, number),
                              "state %u has no fallback; add a line such as '%u fallback %u'",
                              number, number, states[0].number);
    }
    return true;
}

bool written_read(written_automaton *written, list_span text, const char *name, input_error *error)
{
    *written = (written_automaton){0};
    checker self = {.written = written, .name = name, .error = error};
    bool fine = read_statements(&self.said, text, name, error) && gather_states(&self) &&
                take_all(&self) && check_fallbacks(&self);
    free(self.said.items);
    return fine;
}

void written_free(written_automaton *written)
{
    free(written->states);
    free(written->edges);
}

const edge *written_edge(const written_automaton *written, uint32_t state, uint32_t letter)
{
    return bsearch(&(edge){.from = state, .letter = letter}, written->edges, written->edge_count,
                   sizeof(edge), by_state_and_letter);
}
