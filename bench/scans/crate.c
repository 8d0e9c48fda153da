/* Rust's aho-corasick crate as a contender, through the shared library of bench/crate. */
#include "contender.h"

typedef void *build_function(const trawl_pattern *patterns, size_t count, bool ignore_case,
                             bool longest, size_t *memory);
typedef uint64_t scan_function(const void *automaton, const char *text, size_t length,
                               __typeof__(add_to_digest) *on_match, contender *context);

typedef struct {
    void *automaton;
    scan_function *scan;
} scanner;

static void scan(contender *self, const char *text, size_t length)
{
    const scanner *own = self->state;
    self->matches +=
        own->scan(own->automaton, text, length, self->digesting ? add_to_digest : NULL, self);
}

bool enter_crate(contender *self, const workload *work)
{
    if (!work->crate)
        give_up(self->name, "needs -C LIBRARY");
    if ((work->mode != TRAWL_FIRST && work->mode != TRAWL_LONGEST) ||
        work->options.boundary != TRAWL_BOUNDARY_NONE)
        give_up(self->name, "gives the first or the longest matches, with no boundary");
    scanner *own = self->state = allocate(1, sizeof *own);
    own->scan = (scan_function *)function_in(work->crate, "crate_scan");
    build_function *build = (build_function *)function_in(work->crate, "crate_build");
    double start = now();
    own->automaton = build(work->patterns, work->count, work->options.ignore_case,
                           work->mode == TRAWL_LONGEST, &self->memory);
    self->build_seconds = now() - start;
    self->scan = scan;
    return true;
}
