/* What bench-library asks of each library that it times. Any failure ends the program. */
#ifndef BENCH_CONTENDER_H
#define BENCH_CONTENDER_H

#include <trawl/trawl.h>

typedef struct {
    trawl_pattern *patterns;
    size_t count, list_bytes;
    char *text;
    size_t length, piece;
    trawl_options options; /* those that say what matches */
    trawl_mode mode;
    const char *release, *crate; /* shared libraries, or NULL */
    const char *kept;            /* a folder for what was slow to build, or NULL */
} workload;

typedef struct contender contender;

struct contender {
    const char *name;
    /* Adds one text's matches to `matches`, and while `digesting` gives each to add_to_digest. */
    void (*scan)(contender *self, const char *text, size_t length);
    void *state;
    double build_seconds;
    size_t memory;
    bool digesting;
    uint64_t matches, digest;
};

/* Each builds the list and fills in the contender, by its name. Returns false for an engine that
 * cannot take this list, or an instruction set that this processor lacks. */
bool enter_trawl(contender *self, const workload *work);
bool enter_vectorscan(contender *self, const workload *work);
bool enter_crate(contender *self, const workload *work);

void add_to_digest(contender *self, uint64_t end, uint32_t pattern);

_Noreturn void give_up(const char *what, const char *why);
void *allocate(size_t count, size_t size); /* zeroed, with one to spare */
double now(void);                          /* this thread's seconds */
char *read_file(const char *path, size_t most, size_t *length);

/* A function of a shared library, to be cast to its type. */
typedef void any_function(void);
any_function *function_in(const char *library, const char *name);

#endif
