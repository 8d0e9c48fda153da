#include "commands/compare/trial.h"

#include <math.h>
#include <string.h>
#include <time.h>
#include <trawl/single.h>
#include <trawl/stream.h>
#include <xxhash.h>

#include "commands/compare/duels.h"
#include "output/progress.h"
#include "system/libc.h"

enum {
    FIRST_CHECKPOINT = 1024, /* bytes: a second's work for a million repeated searches */
    PROBES_IN_LIMIT = 10,    /* an engine has a tenth of the time limit to show its speed */
    MOST_RUNS = 5,
    DIGEST_BATCH = 256
};
static const double enough_seconds = 0.1; /* of runs, for the best of them to be steady */

static const struct {
    const char *label;
    trawl_method method; /* for the repeated searches */
    trawl_engine engine; /* for the dictionaries */
} engines[ENGINE_COUNT] = {
    [ENGINE_NAIVE] = {"naive", .method = TRAWL_METHOD_NAIVE},
    [ENGINE_MP] = {"mp", .method = TRAWL_METHOD_MP},
    [ENGINE_KMP] = {"kmp", .method = TRAWL_METHOD_KMP},
    [ENGINE_AUTOMATON] = {"automaton", .method = TRAWL_METHOD_AUTOMATON},
    [ENGINE_DUEL] = {"duel", .method = TRAWL_METHOD_DUEL},
    [ENGINE_FALLBACK] = {"fallback", .engine = TRAWL_ENGINE_FALLBACK},
    [ENGINE_TABLE] = {"table", .engine = TRAWL_ENGINE_TABLE},
    [ENGINE_TUNED] = {"tuned", .engine = TRAWL_ENGINE_AUTO},
};

const char *engine_label(engine_id engine)
{
    return engines[engine].label;
}

/* Either repeated searches or a dictionary and its stream, and what they have found. */
typedef struct {
    trawl_repeated *repeated;
    repeated_duels *duels;
    trawl_dict *dict;
    trawl_stream *stream;
    XXH3_state_t *digest;
    uint64_t matches;
} scanner;

/* The thread's own processor time, which other programs disturb less than they do the clock. */
static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

/* Matches are packed first, as a trawl_match has padding and its machine's byte order. */
static bool add_to_digest(void *context, const trawl_match *matches, size_t count)
{
    scanner *scan = context;
    scan->matches += count;
    for (const trawl_match *match = matches, *end = matches + count; match < end;) {
        uint64_t packed[2 * DIGEST_BATCH];
        size_t used = 0;
        for (; match < end && used < sizeof packed / sizeof *packed; match++) {
            packed[used++] = little_endian_64(match->start);
            packed[used++] = little_endian_64((match->end - match->start) << 32 | match->pattern);
        }
        XXH3_64bits_update(scan->digest, packed, used * sizeof *packed);
    }
    return true;
}

static trawl_status build(const workload *work, engine_id engine, scanner *scan)
{
    if (engine == ENGINE_DUEL)
        return duels_open(work->patterns, work->count, add_to_digest, scan, &scan->duels);
    if (!is_dictionary(engine))
        return trawl_repeated_open(work->patterns, work->count, engines[engine].method, NULL,
                                   add_to_digest, scan, &scan->repeated);
    trawl_options options = work->options;
    options.engine = engines[engine].engine;
    trawl_status status = trawl_dict_build(work->patterns, work->count, &options, &scan->dict);
    if (status != TRAWL_OK)
        return status;
    return trawl_stream_open(scan->dict, TRAWL_ALL, add_to_digest, scan, &scan->stream);
}

static size_t memory_of(const scanner *scan)
{
    if (scan->duels)
        return duels_memory(scan->duels);
    return scan->dict ? trawl_dict_memory(scan->dict) : trawl_repeated_memory(scan->repeated);
}

static trawl_status feed(scanner *scan, const char *text, size_t from, size_t to)
{
    if (scan->duels)
        return duels_search(scan->duels, text, from, to);
    return scan->stream ? trawl_stream_feed(scan->stream, text + from, to - from)
                        : trawl_repeated_feed(scan->repeated, text + from, to - from);
}

static bool would_overrun(const workload *work, const trial *result)
{
    return work->time_limit > 0 && result->scan_seconds > work->time_limit / PROBES_IN_LIMIT &&
           result->scan_seconds * result->scale > work->time_limit;
}

/* With no boundaries, every engine has reported all that ends in a piece when its feed returns. */
static trawl_status scan_text(const workload *work, scanner *scan, trial *result)
{
    size_t checkpoint = FIRST_CHECKPOINT;
    do {
        size_t end = checkpoint < work->length ? checkpoint : work->length;
        size_t size = end - result->scanned;
        double start = now();
        trawl_status status = feed(scan, work->text, result->scanned, end);
        result->scan_seconds += now() - start;
        if (status != TRAWL_OK)
            return status;
        result->digests[result->checkpoints++] = XXH3_64bits_digest(scan->digest);
        result->matches = scan->matches;
        result->scanned = end;
        result->scale = end < work->length ? (double)work->length / (double)end : 1;
        progress_advance(size);
        checkpoint *= 2;
    } while (result->scanned < work->length && !would_overrun(work, result));
    return TRAWL_OK;
}

trawl_status run_once(const workload *work, engine_id engine, trial *result)
{
    *result = (trial){.engine = engine};
    scanner scan = {.digest = XXH3_createState()};
    if (!scan.digest)
        return TRAWL_NO_MEMORY;
    XXH3_64bits_reset(scan.digest);
    double start = now();
    trawl_status status = build(work, engine, &scan);
    result->build_seconds = now() - start;
    if (status == TRAWL_OK) {
        result->memory = memory_of(&scan);
        status = scan_text(work, &scan, result);
    }
    trawl_stream_free(scan.stream);
    trawl_dict_free(scan.dict);
    trawl_repeated_free(scan.repeated);
    duels_free(scan.duels);
    XXH3_freeState(scan.digest);
    return status;
}

static trawl_status count_comparisons(const workload *work, trial *result)
{
    trawl_status status = TRAWL_OK;
    for (size_t i = 0; status == TRAWL_OK && i < work->count; i++) {
        trawl_single *single;
        uint64_t made = 0;
        status =
            trawl_single_build(work->patterns[i], engines[result->engine].method, NULL, &single);
        if (status == TRAWL_OK)
            status = trawl_single_comparisons(single, work->text, result->scanned, &made);
        result->comparisons += made;
        trawl_single_free(single);
    }
    return status;
}

trawl_status run_trial(const workload *work, engine_id engine, trial *result)
{
    double start = now();
    trawl_status status = run_once(work, engine, result);
    for (int runs = 1; status == TRAWL_OK && runs < MOST_RUNS && now() - start < enough_seconds;
         runs++) {
        trial again;
        status = run_once(work, engine, &again);
        if (status == TRAWL_OK && again.scanned == result->scanned) {
            result->build_seconds = fmin(result->build_seconds, again.build_seconds);
            result->scan_seconds = fmin(result->scan_seconds, again.scan_seconds);
        }
    }
    return status == TRAWL_OK && !is_dictionary(engine) ? count_comparisons(work, result) : status;
}

bool agrees_with(const trial *checked, const trial *reference)
{
    size_t size = checked->checkpoints * sizeof *checked->digests;
    return checked->checkpoints <= reference->checkpoints &&
           memcmp(checked->digests, reference->digests, size) == 0;
}
