/* One engine, built for some patterns and timed on a text.
 *
 * The text is fed in pieces that double in size, and the digest of the matches is noted at the end
 * of each. A slow engine can stop at any of these checkpoints, and still be checked against one
 * that went further. */
#ifndef COMMANDS_COMPARE_TRIAL_H
#define COMMANDS_COMPARE_TRIAL_H

#include <trawl/dict.h>

typedef enum {
    ENGINE_NAIVE,
    ENGINE_MP,
    ENGINE_KMP,
    ENGINE_AUTOMATON,
    ENGINE_DUEL,
    ENGINE_FALLBACK, /* from here on, dictionaries */
    ENGINE_TABLE,
    ENGINE_TUNED,
    ENGINE_COUNT
} engine_id;

const char *engine_label(engine_id engine);

/* The others run only when they are named. */
static inline bool runs_by_default(engine_id engine)
{
    return engine != ENGINE_AUTOMATON && engine != ENGINE_DUEL;
}

static inline bool is_dictionary(engine_id engine)
{
    return engine >= ENGINE_FALLBACK;
}

typedef struct {
    const trawl_pattern *patterns;
    size_t count;
    trawl_options options; /* of the dictionaries, but for the engine */
    const char *text;
    size_t length;
    double time_limit; /* seconds that a scan may be expected to take, or 0 for any */
} workload;

enum { MAX_CHECKPOINTS = 64 };

typedef struct {
    engine_id engine;
    size_t memory;
    double build_seconds;
    size_t scanned; /* bytes; the next three figures are for this part */
    double scan_seconds;
    uint64_t matches, comparisons;
    double scale; /* from the part to the whole text: above 1 for an estimate */
    size_t checkpoints;
    uint64_t digests[MAX_CHECKPOINTS];
} trial;

/* Builds and scans, once. Comparisons are left at 0. */
trawl_status run_once(const workload *work, engine_id engine, trial *result);

/* The best times of several runs, if runs are short; and the comparisons, from a pass apart. */
trawl_status run_trial(const workload *work, engine_id engine, trial *result);

/* Whether a trial found the same matches as one that went at least as far. */
bool agrees_with(const trial *checked, const trial *reference);

static inline bool is_estimate(const trial *result)
{
    return result->scale > 1;
}

/* The time to build, and to scan the whole text. */
static inline double total_seconds(const trial *result)
{
    return result->build_seconds + result->scan_seconds * result->scale;
}

#endif
